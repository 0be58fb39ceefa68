{{%AUTOESCAPE context="HTML"}}
<section class="banner alert" aria-labelledby="alerts">
  <h2 id="alerts">Alerts</h2>
  <ul>
    {{#ALERT}}
    <li>
      <strong>{{MESSAGE}}</strong> {{ADVICE}}
      <span class="note"><a href="{{FIELD_URL}}">{{PARTICIPANT}}, {{RECORD}}</a>, site {{SITE}}, open for {{AGE}}</span>
      {{#MAY_ACKNOWLEDGE}}<a class="no-print" href="{{STUDY_URL}}/edits/{{ID}}">Acknowledge<span class="unseen"> the alert of {{PARTICIPANT}}</span></a>{{/MAY_ACKNOWLEDGE}}
    </li>
    {{/ALERT}}
  </ul>
  {{#MORE}}<p><a href="{{STUDY_URL}}/edits?kind=alert">There are more alerts</a></p>{{/MORE}}
</section>
