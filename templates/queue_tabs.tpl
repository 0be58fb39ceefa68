{{%AUTOESCAPE context="HTML"}}
<nav class="tabs" aria-label="Lists">{{#LIST}}<a href="{{CODE}}"{{#SELECTED}} aria-current="page"{{/SELECTED}}>{{LABEL}}</a>{{/LIST}}</nav>
