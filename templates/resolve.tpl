{{%AUTOESCAPE context="HTML"}}
<section class="panel" aria-labelledby="task">
  <h2 id="task"><a href="{{CASEBOOK_URL}}">{{PARTICIPANT}}</a>, {{RECORD}} <span class="note">Site {{SITE}}</span></h2>
  {{#CLOSED}}<p>{{TITLE}}: {{MESSAGE}} This was closed by {{CLOSED_BY}}, {{CLOSED_AT}}.{{#HAS_REASON}} “{{REASON}}”{{/HAS_REASON}}</p>{{/CLOSED}}
  {{#RESOLVE}}
  <form class="sheet" method="post" action="{{URL}}" autocomplete="off" spellcheck="false" data-enter-saves>
    {{>HIDDEN}}
    <p class="note">{{ADVICE}}</p>
    {{>SHEET}}
    <div class="actions">
      <div class="field grow">
        <label for="change_reason">Reason for the change <span class="note">if you changed a saved value</span></label>
        {{#HAS_COMPLAINT}}<span class="notice finding">{{COMPLAINT}}</span>{{/HAS_COMPLAINT}}
        <input id="change_reason" name="change_reason" value="{{CHANGE_REASON}}"{{#HAS_COMPLAINT}} aria-invalid="true"{{/HAS_COMPLAINT}}>
      </div>
      <button class="primary" name="do" value="save">Save and go to the next</button>
    </div>
  </form>
  {{/RESOLVE}}
  {{#ACKNOWLEDGE}}
  <form method="post" action="{{URL}}">
    {{>HIDDEN}}
    <p><strong>{{MESSAGE}}</strong> {{ADVICE}}</p>
    <div class="filters">
      <label class="field grow">What has been done about it <input id="change_reason" name="change_reason" value="{{CHANGE_REASON}}" autofocus></label>
      <button class="primary" name="do" value="save">Acknowledge</button>
    </div>
  </form>
  {{/ACKNOWLEDGE}}
  <p class="links"><a href="{{FIELD_URL}}">Open the whole form</a> <a href="{{NEXT_URL}}">Skip to the next</a></p>
</section>
