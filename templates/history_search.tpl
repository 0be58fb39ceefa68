{{%AUTOESCAPE context="HTML"}}
<div class="toolbar">
  <form class="filters" method="get" action="{{SEARCH_URL}}" role="search">
    <label class="field">User <input name="user" value="{{USER}}" size="12"></label>
    {{#OF_STUDY}}<label class="field">Participant <input name="participant" value="{{PARTICIPANT}}" size="12"></label>{{/OF_STUDY}}
    <label class="field">Action <select name="action"><option value="">All</option>{{#GROUP}}<optgroup label="{{GROUP_NAME}}">{{#OPTION}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/OPTION}}</optgroup>{{/GROUP}}</select></label>
    <label class="field">From (UTC) <input type="date" name="from" value="{{FROM}}"></label>
    <label class="field">To (UTC) <input type="date" name="to" value="{{TO}}"></label>
    <button>Search</button>
  </form>
  {{#ANY}}
  <form method="post" action="{{SEARCH_URL}}/exports">
    <input type="hidden" name="csrf" value="{{CSRF}}">
    <input type="hidden" name="user" value="{{USER}}">
    <input type="hidden" name="participant" value="{{PARTICIPANT}}">
    <input type="hidden" name="action" value="{{ACTION}}">
    <input type="hidden" name="from" value="{{FROM}}">
    <input type="hidden" name="to" value="{{TO}}">
    <button name="do" value="download">Download as CSV</button>
  </form>
  {{/ANY}}
</div>
{{>ENTRY}}
{{#NONE}}<p class="empty">Nothing in the history fits this search.</p>{{/NONE}}
{{>PAGING}}
