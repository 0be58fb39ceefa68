{{%AUTOESCAPE context="HTML"}}
{{>IDENTITY}}
<form class="card" method="post" action="{{URL}}/withdraw" autocomplete="off">
  <input type="hidden" name="csrf" value="{{CSRF}}">
  <input type="hidden" name="version" value="{{VERSION}}">
  <p>For a form that was entered for the wrong participant or visit. Nothing is deleted: the history keeps all that it held, and its place can be used again.</p>
  <p class="field"><label for="reason">Reason</label> <input id="reason" name="reason" value="{{WORDS}}"></p>
  <h2>Move it to where it belongs</h2>
  <p class="note">It is checked afresh there, and what is found becomes a pending edit.</p>
  <div class="filters">
    <label class="field">Participant ID <input id="to_participant" name="to_participant" value="{{TO}}"></label>
    {{#HAS_VISITS}}<label class="field">Visit <select name="to_visit">{{#VISIT}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/VISIT}}</select></label>{{/HAS_VISITS}}
    <button class="primary" name="do" value="move">Move the form</button>
  </div>
  <h2>Or only withdraw it</h2>
  <p class="note">It is then left out of every export's values and of every report.</p>
  <button name="do" value="withdraw">Withdraw the form</button>
</form>
