{{%AUTOESCAPE context="HTML"}}
{{#HELD}}
<p class="banner warning" role="status"><strong>Your sign-in has ended.</strong> What you typed is kept, but not saved yet. Sign in again to go on with it.</p>
{{/HELD}}
<form class="card narrow" method="post" action="{{PREFIX}}/login">
  <input type="hidden" name="next" value="{{NEXT}}">
  <p class="field">
    <label for="user">User name</label>
    <input id="user" name="user" value="{{USER}}" autocomplete="username" autocapitalize="none" spellcheck="false" autofocus>
  </p>
  <p class="field">
    <label for="password">Password</label>
    <input id="password" name="password" type="password" autocomplete="current-password">
  </p>
  <button class="primary">Sign in</button>
</form>
{{#HAS_SSO}}<p><a class="button" href="{{SSO}}">Use your organisation’s single sign-on</a></p>{{/HAS_SSO}}
<p class="note">If you have forgotten your password, ask your administrator for a link to set a new one.</p>
