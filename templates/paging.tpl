{{%AUTOESCAPE context="HTML"}}
<nav class="paging" aria-label="Pages">
  {{#HAS_PREVIOUS}}<a rel="prev" href="{{PREVIOUS}}">← Previous page</a>{{/HAS_PREVIOUS}}
  {{#HAS_NEXT}}<a rel="next" href="{{NEXT}}">Next page →</a>{{/HAS_NEXT}}
</nav>
