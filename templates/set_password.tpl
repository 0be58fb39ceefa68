{{%AUTOESCAPE context="HTML"}}
<form class="card narrow" method="post" action="{{PREFIX}}/set-password">
  <input type="hidden" name="token" value="{{TOKEN}}">
  <p class="field">
    <label for="user">Your user name</label>
    <input id="user" value="{{NAME}}" autocomplete="username" readonly>
  </p>
  {{>NEW_PASSWORD}}
  <button class="primary">Set the password</button>
</form>
