{{%AUTOESCAPE context="HTML"}}
<svg class="chart" xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{{NAME}}{{#NO_DATA}}: no data{{/NO_DATA}}" viewBox="0 0 {{WIDTH}} {{HEIGHT}}" width="{{WIDTH}}" height="{{HEIGHT}}" font-size="12" fill="#37474e" stroke-linejoin="round">
{{#SHAPE}}<path class="chart-{{ROLE}}" d="{{PATH}}" fill="{{FILL}}" stroke="{{STROKE}}"{{#HAS_DASH}} stroke-dasharray="{{DASH}}"{{/HAS_DASH}}{{#THICK}} stroke-width="2"{{/THICK}}>{{#HAS_TITLE}}<title>{{TITLE}}</title>{{/HAS_TITLE}}</path>{{/SHAPE}}
{{#TEXT}}<text x="{{X}}" y="{{Y}}" text-anchor="{{ANCHOR}}"{{#TURNED}} transform="rotate({{TURN}} {{X}} {{Y}})"{{/TURNED}}>{{WORDS}}</text>{{/TEXT}}
{{#NO_DATA}}<text x="50%" y="50%" text-anchor="middle">No data</text>{{/NO_DATA}}
</svg>
