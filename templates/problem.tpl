{{%AUTOESCAPE context="HTML"}}
<p class="lead">{{MESSAGE}}</p>
{{#AGAIN}}
<form method="post" action="{{URL}}" data-unsaved>
  <p>Nothing that you typed is lost: this page holds it. Keep the page open and send the form again. It will not be saved twice.</p>
  {{#CONTROL}}
  <input type="hidden" name="{{NAME}}" value="{{TEXT:pre_escape}}">
  {{/CONTROL}}
  <p><button class="primary">Send the form again</button></p>
</form>
{{/AGAIN}}
<p><a href="{{PREFIX}}/">Go to the start page</a></p>
