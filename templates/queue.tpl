{{%AUTOESCAPE context="HTML"}}
{{>ALERTS}}
{{>PANEL}}
<nav class="tabs" aria-label="Lists">{{#LIST}}<a href="{{CODE}}"{{#SELECTED}} aria-current="page"{{/SELECTED}}>{{LABEL}}</a>{{/LIST}}</nav>
<form class="filters" method="get" action="{{STUDY_URL}}/edits">
  <input type="hidden" name="state" value="{{STATE}}">
  <label class="field">Site <select name="site"><option value="">All</option>{{#SITE}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/SITE}}</select></label>
  <label class="field">Form <select name="form"><option value="">All</option>{{#FORM}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/FORM}}</select></label>
  <label class="field">Visit <select name="visit"><option value="">All</option>{{#VISIT_OPTION}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/VISIT_OPTION}}</select></label>
  <label class="field">Kind <select name="kind"><option value="">All</option>{{#KIND_OPTION}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/KIND_OPTION}}</select></label>
  <label class="field">Age <select name="age"><option value="">Any</option>{{#AGE_OPTION}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/AGE_OPTION}}</select></label>
  <button>Filter</button>
</form>
<div class="toolbar">
  <p class="links"><strong>{{TOTAL}} edit{{#PLURAL}}s{{/PLURAL}}</strong> {{#COUNT}}<a href="{{URL}}">{{LABEL}}: {{NUMBER}}</a> {{/COUNT}}</p>
  {{#HAS_ONE_SITE}}<a href="{{STUDY_URL}}/sites/{{ONE_SITE}}/edit-report">Edit report of site {{ONE_SITE}}</a>{{/HAS_ONE_SITE}}
  {{#MANY_SITES}}<a href="{{STUDY_URL}}/sites">Edit reports by site</a>{{/MANY_SITES}}
</div>
{{#ANY}}
<table class="card">
  <thead><tr><th>Participant</th><th>Form</th><th>Item</th><th>Value</th><th>Finding</th>{{#OPEN}}<th>Age</th><th><span class="unseen">Action</span></th>{{/OPEN}}{{#CLOSED}}<th>Reason</th><th>By</th>{{/CLOSED}}</tr></thead>
  <tbody>
{{/ANY}}
    {{#EDIT}}
    <tr{{#CURRENT}} class="current"{{/CURRENT}}>
      <th scope="row"><a href="{{CASEBOOK_URL}}">{{PARTICIPANT}}</a><br><span class="note">Site {{SITE}}</span></th>
      <td>{{RECORD}}<br><span class="note">{{VISIT}}</span></td>
      <td><a href="{{FIELD_URL}}">{{TITLE}}</a></td>
      <td>{{VALUE}}</td>
      <td>{{MESSAGE}}<br><span class="note">{{KIND}}</span></td>
      {{#OPEN}}
      <td class="unbroken">{{AGE}}</td>
      <td>{{#HAS_RESOLVE_URL}}<a class="button" href="{{RESOLVE_URL}}">Resolve<span class="unseen"> {{TITLE}} of {{PARTICIPANT}}</span></a>{{/HAS_RESOLVE_URL}}</td>
      {{/OPEN}}
      {{#CLOSED}}
      <td>{{#HAS_REASON}}{{REASON}}{{/HAS_REASON}}</td>
      <td>{{CLOSED_BY}}{{#HAS_INITIALS}} ({{INITIALS}}){{/HAS_INITIALS}}<br><span class="note">{{CLOSED_AT}}</span></td>
      {{/CLOSED}}
    </tr>
    {{/EDIT}}
{{#ANY}}
  </tbody>
</table>
{{/ANY}}
{{#NONE}}<p class="empty">There is nothing in this list.</p>{{/NONE}}
{{>PAGING}}
