{{%AUTOESCAPE context="HTML"}}
{{>IDENTITY}}
<form class="card" method="post" action="{{URL}}/query">
  <input type="hidden" name="csrf" value="{{CSRF}}">
  <p class="field"><label for="item">About</label> <select id="item" name="item"><option value="">The whole form</option>{{#ITEM}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/ITEM}}</select></p>
  <p class="field"><label for="question">Question to the site</label> <textarea id="question" name="question" rows="3" autofocus>{{QUESTION:pre_escape}}</textarea></p>
  <button class="primary">Raise the query</button>
</form>
