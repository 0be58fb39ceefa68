{{%AUTOESCAPE context="HTML"}}
{{#HAS_STUDY_LOCK}}<p class="banner">{{STUDY_LOCK}}</p>{{/HAS_STUDY_LOCK}}
{{#MAY_LOCK_STUDY}}<p><a href="{{STUDY_URL}}/lock">Lock or unlock the whole study</a></p>{{/MAY_LOCK_STUDY}}
<table class="card">
  <thead><tr><th>Site</th><th>Participants</th><th>Pending edits</th><th>Forms about a group, not one participant</th><th>Lock</th></tr></thead>
  <tbody>
    {{#SITE}}
    <tr>
      <th scope="row">{{LABEL}}</th>
      <td><a href="{{STUDY_URL}}/participants?site={{CODE}}">List<span class="unseen"> of {{LABEL}}</span></a></td>
      <td><a href="{{STUDY_URL}}/sites/{{CODE}}/edit-report">Edit report<span class="unseen"> of {{LABEL}}</span></a></td>
      <td><a href="{{STUDY_URL}}/participants/{{MARK}}{{CODE}}">{{SITE_FORMS}}<span class="unseen"> of {{LABEL}}</span></a></td>
      <td>{{#LOCKED}}<span class="tag">Locked</span> {{/LOCKED}}{{#MAY_LOCK}}<a href="{{STUDY_URL}}/sites/{{CODE}}/lock">Lock or unlock<span class="unseen"> {{LABEL}}</span></a>{{/MAY_LOCK}}</td>
    </tr>
    {{/SITE}}
  </tbody>
</table>
