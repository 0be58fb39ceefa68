{{%AUTOESCAPE context="HTML"}}
<nav class="tabs" aria-label="Monitoring report">
  {{#REPORT_TAB}}<a href="{{URL}}"{{#CURRENT}} aria-current="page"{{/CURRENT}}>{{NAME}}</a>{{/REPORT_TAB}}
</nav>
