// /docs shows the oldest version of each service, and /docs?version=2 that version.
const root = location.pathname.replace(/\/docs\/*$/, '');
const version = Number(new URLSearchParams(location.search).get('version'));

document.getElementById('explorer').href = `${root}/explorer`;
SwaggerUIBundle({
  url: `${root}/openapi.json${version > 0 ? `/v${version}` : ''}`,
  dom_id: '#swagger',
  deepLinking: true,
  validatorUrl: null,
});
