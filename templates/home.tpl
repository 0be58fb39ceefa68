{{%AUTOESCAPE context="HTML"}}
{{#HELD}}
<div class="banner warning">
  <strong>You have typing that is not saved yet</strong>, from a sign-in that ended:
  <ul>{{#PAGE}}<li><a href="{{URL}}">{{URL}}</a></li>{{/PAGE}}</ul>
</div>
{{/HELD}}
<div class="cards">
  {{#STUDY}}
  <section class="card">
    <h2><a href="{{PREFIX}}/studies/{{ID}}">{{TITLE}}</a></h2>
    {{#HAS_ALERTS}}<p><a class="tag alert" href="{{PREFIX}}/studies/{{ID}}/edits">Open alerts: {{ALERTS}}</a></p>{{/HAS_ALERTS}}
    <p class="links">
      <a href="{{PREFIX}}/studies/{{ID}}/participants">Participants</a>
      <a href="{{PREFIX}}/studies/{{ID}}/edits">Pending edits: {{EDITS}}</a>
    </p>
  </section>
  {{/STUDY}}
</div>
{{#NO_STUDIES}}<p class="empty">Your roles give you no study's data to see.</p>{{/NO_STUDIES}}
