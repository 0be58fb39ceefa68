{{%AUTOESCAPE context="HTML"}}
{{>ALERTS}}
{{>IDENTITY}}
{{#OF_SITE}}<p class="links no-print"><button class="link" type="button" data-print hidden>Print</button></p>{{/OF_SITE}}
<h2>Pending edits</h2>
{{#ANY_OPEN}}
<table class="card">
  <thead><tr>{{#OF_SITE}}<th>Participant and form</th>{{/OF_SITE}}<th>Item</th><th>Value</th><th>Finding</th><th>Expected</th><th>What to do</th></tr></thead>
  <tbody>
{{/ANY_OPEN}}
    {{#OPEN}}
    <tr>
      {{#OF_SITE}}<td><strong>{{PARTICIPANT}}</strong><br>{{RECORD}}</td>{{/OF_SITE}}
      <td><a href="{{FIELD_URL}}">{{TITLE}}</a></td><td>{{VALUE}}</td>
      <td>{{MESSAGE}}{{#HAS_REASON}} “{{REASON}}”{{/HAS_REASON}}</td><td>{{EXPECTED}}</td><td>{{ADVICE}}</td>
    </tr>
    {{/OPEN}}
{{#ANY_OPEN}}
  </tbody>
</table>
{{/ANY_OPEN}}
{{#NONE_OPEN}}<p class="empty">Nothing is pending.</p>{{/NONE_OPEN}}
{{#ANY_OVERRIDE}}
<h2>Overrides</h2>
<table class="card">
  <thead><tr><th>Item</th><th>Value</th><th>Finding</th><th>Reason</th><th>Set by</th></tr></thead>
  <tbody>
{{/ANY_OVERRIDE}}
    {{#OVERRIDE}}
    <tr>
      <td><a href="{{FIELD_URL}}">{{TITLE}}</a></td><td>{{VALUE}}</td><td>{{MESSAGE}}</td>
      <td>{{#HAS_REASON}}{{REASON}}{{/HAS_REASON}}</td>
      <td>{{CLOSED_BY}}{{#HAS_INITIALS}} ({{INITIALS}}){{/HAS_INITIALS}}<br><span class="note">{{CLOSED_AT}}</span></td>
    </tr>
    {{/OVERRIDE}}
{{#ANY_OVERRIDE}}
  </tbody>
</table>
{{/ANY_OVERRIDE}}
{{>PAGING}}
<p class="note">As of {{NOW}}.</p>
