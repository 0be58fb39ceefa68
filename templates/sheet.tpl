{{%AUTOESCAPE context="HTML"}}
{{#SECTION}}
<section class="card section" id="section-{{SECTION_ID}}"{{#HAS_SECTION_PANEL}} data-panel="{{SECTION_PANEL}}"{{/HAS_SECTION_PANEL}}>
  {{#NOT_DUE}}<details class="extra"{{#USED}} open{{/USED}}><summary>{{/NOT_DUE}}
  {{#HEADED}}<h2>{{#HAS_SECTION_NUMBER}}{{SECTION_NUMBER}}. {{/HAS_SECTION_NUMBER}}{{SECTION_TITLE}}</h2>{{/HEADED}}
  {{#NOT_DUE}}<span class="note">Not due at this visit. Open it for an extra result.</span></summary>{{/NOT_DUE}}
  {{#HAS_SECTION_HELP}}<p class="note">{{SECTION_HELP}}</p>{{/HAS_SECTION_HELP}}
  {{#ITEM}}
  <div class="item{{#BLOCKS}} blocks{{/BLOCKS}}"{{#HAS_RANGE}} data-range="{{RANGE}}"{{/HAS_RANGE}}{{#PANEL}} data-chooses-panel{{/PANEL}}{{#SKIP}} data-asked-by="{{ASKED_BY}}" data-asked-for="{{ASKED_FOR}}"{{/SKIP}}>
    <label for="{{ID}}"><b>{{NUMBER}}</b> <span>{{LABEL}}{{#CORE}} <span class="core">Core</span>{{/CORE}}</span></label>
    <div class="answer">
      {{>CONTROL}}
      <span class="hint" id="{{ID}}-hint"><b>{{UNIT}}</b> <span>{{HINT}}{{#HAS_READING}} <em>Read as {{READING}}</em>{{/HAS_READING}}{{#HAS_HELP}} <small>{{HELP}}</small>{{/HAS_HELP}}</span></span>
    </div>
    {{>NOTICES}}
  </div>
  {{/ITEM}}
  {{>TABLE}}
  {{#REMARKS}}
  <details class="remarks"{{#REMARKS_OPEN}} open{{/REMARKS_OPEN}}>
    <summary>Comments{{#RETESTS}} and retests{{/RETESTS}}<span class="unseen"> of {{SECTION_TITLE}}</span></summary>
    {{#RETESTS}}<p class="note">For a repeated test, put the new result in its box above, and give its draw date and a comment here. The earlier value stays visible.</p>{{/RETESTS}}
    {{#REMARK}}
    <p>{{#COMMENT}}<label>{{TITLE}}: comment <input id="{{ID}}.comment" name="{{ID}}.comment" value="{{TEXT}}"{{#INVALID}} aria-invalid="true"{{/INVALID}}></label>{{/COMMENT}}{{#RETEST}}<label>Retest drawn on <input id="{{ID}}.retest_date" name="{{ID}}.retest_date" value="{{TEXT}}"{{#INVALID}} aria-invalid="true"{{/INVALID}}></label>{{/RETEST}}{{#SAVED}}<a href="{{RECORD_URL}}/history/{{ID}}">History</a>{{/SAVED}}</p>
    {{/REMARK}}
  </details>
  {{/REMARKS}}
  {{#NOT_DUE}}</details>{{/NOT_DUE}}
</section>
{{/SECTION}}
{{#FORM_COMMENT}}
<section class="card">
  <div class="field">
    <label for="comment">Form comment</label>
    <span class="note" id="comment-hint">Anything that concerns the whole form.</span>
    {{>CONTROL}}
    {{>NOTICES}}
  </div>
</section>
{{/FORM_COMMENT}}
