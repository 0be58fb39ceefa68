{{%AUTOESCAPE context="HTML"}}
{{>IDENTITY}}
{{>ENTRY}}
{{#NONE}}<p class="empty">Nothing has been recorded here.</p>{{/NONE}}
{{>PAGING}}
