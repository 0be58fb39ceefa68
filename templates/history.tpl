{{%AUTOESCAPE context="HTML"}}
{{>IDENTITY}}
{{#ENTRY}}
<section class="card history">
  <h2>{{ENTRY_ACTION}} by {{USER}} <span class="note">({{ROLE}}), {{TIME}}</span></h2>
  {{#RECORD}}<p><a href="{{URL}}">{{TITLE}}</a></p>{{/RECORD}}
  {{#HAS_REASON}}<p>Reason: <strong>{{REASON}}</strong></p>{{/HAS_REASON}}
  {{#HAS_CHANGES}}
  <table>
    <thead><tr><th>Item</th><th>What happened</th><th>Old</th><th>New</th><th>Why</th></tr></thead>
    <tbody>
  {{/HAS_CHANGES}}
      {{#CHANGE}}
      <tr>
        <td>{{#LINK}}<a href="{{URL}}">{{TITLE}}</a>{{/LINK}}</td>
        <td>{{ACTION}}{{#HAS_DETAIL}}<br><span class="note">{{DETAIL}}</span>{{/HAS_DETAIL}}</td>
        <td>{{OLD}}</td>
        <td>{{NEW}}{{#HAS_TYPED}} <span class="note">typed as {{TYPED}}</span>{{/HAS_TYPED}}</td>
        <td>{{OWN_REASON}}</td>
      </tr>
      {{/CHANGE}}
  {{#HAS_CHANGES}}
    </tbody>
  </table>
  {{/HAS_CHANGES}}
</section>
{{/ENTRY}}
{{#NONE}}<p class="empty">Nothing has been recorded here.</p>{{/NONE}}
{{>PAGING}}
