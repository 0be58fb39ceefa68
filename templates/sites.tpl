{{%AUTOESCAPE context="HTML"}}
<table class="card">
  <thead><tr><th>Site</th><th>Participants</th><th>Pending edits</th><th>What concerns a group, not one participant</th></tr></thead>
  <tbody>
    {{#SITE}}
    <tr>
      <th scope="row">{{LABEL}}</th>
      <td><a href="{{STUDY_URL}}/participants?site={{CODE}}">List<span class="unseen"> of {{LABEL}}</span></a></td>
      <td><a href="{{STUDY_URL}}/sites/{{CODE}}/edit-report">Edit report<span class="unseen"> of {{LABEL}}</span></a></td>
      <td><a href="{{STUDY_URL}}/participants/{{MARK}}{{CODE}}">{{SITE_FORMS}}<span class="unseen"> of {{LABEL}}</span></a></td>
    </tr>
    {{/SITE}}
  </tbody>
</table>
