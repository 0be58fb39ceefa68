{{%AUTOESCAPE context="HTML"}}
<label class="field">Role
  <select name="role">
    <option value="">Choose</option>
    {{#ROLE}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/ROLE}}
  </select>
</label>
<label class="field place">Study and site
  <select name="place">
    <option value="">Choose</option>
    {{#STUDY}}<optgroup label="{{TITLE}}">{{#PLACE}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/PLACE}}</optgroup>{{/STUDY}}
    {{#EVERYWHERE}}<option value="{{CODE}}"{{#SELECTED}} selected{{/SELECTED}}>{{LABEL}}</option>{{/EVERYWHERE}}
  </select>
</label>
