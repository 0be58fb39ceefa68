{{%AUTOESCAPE context="HTML"}}
<dl class="facts">
  <div><dt>Study</dt><dd>{{STUDY}}</dd></div>
  <div><dt>Site</dt><dd>{{SITE}}</dd></div>
  <div><dt>Participant</dt><dd>{{PARTICIPANT}}</dd></div>
  {{#HAS_VISIT}}<div><dt>Visit</dt><dd>{{VISIT}}</dd></div>{{/HAS_VISIT}}
  {{#HAS_SUBTITLE}}<div><dt>Form</dt><dd>{{SUBTITLE}}</dd></div>{{/HAS_SUBTITLE}}
  <div><dt>Status</dt><dd><span class="tag {{STATUS_CODE}}">{{STATUS}}</span></dd></div>
  {{#SAVED}}
  <div><dt>Last saved</dt><dd class="plain">{{AT}} by {{BY}}</dd></div>
  {{/SAVED}}
</dl>
<p class="links no-print">
  {{#SAVED}}
  <a href="{{URL}}">Form</a>
  <a href="{{URL}}/edit-report">Edit report</a>
  <a href="{{URL}}/history">History</a>
  {{/SAVED}}
  <button class="link" type="button" data-print hidden>Print</button>
</p>
