{{%AUTOESCAPE context="HTML"}}
{{#HAS_SECRET}}
<div class="banner done" role="status">
  <strong>Copy your new token now.</strong> It will not be shown again.
  <p><code class="secret" id="secret">{{SECRET}}</code></p>
</div>
{{/HAS_SECRET}}
<p>With a token, a program reads and imports data in your name and with your rights. Guard it like a password. It goes in the header <code>Authorization: Bearer TOKEN</code>; the <a href="{{PREFIX}}/api/v1/openapi.json">OpenAPI file</a> describes the requests.</p>
<form class="card filters" method="post" action="{{PREFIX}}/tokens" autocomplete="off">
  <input type="hidden" name="csrf" value="{{CSRF}}">
  <label class="field grow">What the token is for <input name="name" value="{{PURPOSE}}" maxlength="60" required></label>
  <label class="field">Days it lasts, up to {{MOST_DAYS}} <input name="days" value="{{DAYS}}" inputmode="numeric" size="6"></label>
  <button class="primary">Make a token</button>
</form>
{{#NO_TOKENS}}<p class="empty">You have no tokens.</p>{{/NO_TOKENS}}
{{#TOKENS}}
<form class="scrolls" method="post" action="{{PREFIX}}/tokens" aria-label="Your tokens" tabindex="0">
  <input type="hidden" name="csrf" value="{{CSRF}}">
  <table class="card tokens">
    <thead><tr><th>For</th><th>State</th><th>Made</th><th>Expires</th><th>Last used</th><th><span class="unseen">Revoke</span></th></tr></thead>
    <tbody>
      {{#TOKEN}}
      <tr>
        <th scope="row">{{NAME}}</th>
        <td><span class="tag{{#ACTIVE}} complete{{/ACTIVE}}">{{STATE}}</span></td>
        <td>{{CREATED}}</td>
        <td>{{EXPIRES}}</td>
        <td>{{USED}}</td>
        <td>{{#ACTIVE}}<button name="revoke" value="{{ID}}">Revoke<span class="unseen"> {{NAME}}</span></button>{{/ACTIVE}}</td>
      </tr>
      {{/TOKEN}}
    </tbody>
  </table>
</form>
{{/TOKENS}}
