{{%AUTOESCAPE context="HTML"}}
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{{TITLE}} – {{STUDY}}</title>
  {{STYLE:none}}
</head>
<body>
<main class="report">
<h1>{{TITLE}}</h1>
{{REPORT:none}}
</main>
</body>
</html>
