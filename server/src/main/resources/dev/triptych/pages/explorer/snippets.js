// A request as a program. A call that needs a caller reads a token from the variable TRIPTYCH_TOKEN.

const shell = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const php = (text) => `'${text.replace(/[\\']/g, '\\$&')}'`;

/** A string literal that JavaScript, C# and Java all read alike. */
const literal = (text) =>
  JSON.stringify(text).replace(/[^\x20-\x7e]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);

const lines = (...all) => all.flat().filter(Boolean).join('\n');

export const languages = {
  curl: ({ method, url, headers, body, signed }) =>
    [
      `curl ${method === 'GET' ? '' : `-X ${method} `}${shell(url)}`,
      signed && '-H "Authorization: Bearer $TRIPTYCH_TOKEN"',
      ...Object.entries(headers).map(([name, value]) => `-H ${shell(`${name}: ${value}`)}`),
      body && `--data-binary ${shell(body)}`,
    ].filter(Boolean).join(' \\\n  '),

  JavaScript: ({ method, url, headers, body, signed }) => lines(
    `const response = await fetch(${literal(url)}, {`,
    `  method: ${literal(method)},`,
    '  headers: {',
    signed && '    "Authorization": "Bearer " + process.env.TRIPTYCH_TOKEN,',
    Object.entries(headers).map(([name, value]) => `    ${literal(name)}: ${literal(value)},`),
    '  },',
    body && `  body: ${literal(body)},`,
    '});',
    'console.log(await response.text());',
  ),

  'C#': ({ method, url, headers: { 'Content-Type': type, ...headers }, body, signed }) => lines(
    'using System;',
    'using System.Net.Http;',
    'class Call {',
    '    static void Main() {',
    `        var request = new HttpRequestMessage(new HttpMethod(${literal(method)}), ${literal(url)});`,
    signed && '        request.Headers.Add("Authorization", "Bearer " + Environment.GetEnvironmentVariable("TRIPTYCH_TOKEN"));',
    Object.entries(headers).map(([name, value]) => `        request.Headers.Add(${literal(name)}, ${literal(value)});`),
    body && `        request.Content = new StringContent(${literal(body)}, System.Text.Encoding.UTF8, ${literal(type.split(';')[0])});`,
    '        var response = new HttpClient().SendAsync(request).Result;',
    '        Console.WriteLine(response.Content.ReadAsStringAsync().Result);',
    '    }',
    '}',
  ),

  Java: ({ method, url, headers, body, signed }) => lines(
    'import java.net.URI;',
    'import java.net.http.*;',
    'class Call {',
    '    public static void main(String[] args) throws Exception {',
    `        HttpRequest request = HttpRequest.newBuilder(URI.create(${literal(url)}))`,
    signed && '                .header("Authorization", "Bearer " + System.getenv("TRIPTYCH_TOKEN"))',
    Object.entries(headers).map(([name, value]) => `                .header(${literal(name)}, ${literal(value)})`),
    `                .method(${literal(method)}, HttpRequest.BodyPublishers.${body ? `ofString(${literal(body)})` : 'noBody()'})`,
    '                .build();',
    '        System.out.println(HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body());',
    '    }',
    '}',
  ),

  PHP: ({ method, url, headers, body, signed }) => lines(
    '<?php',
    `echo file_get_contents(${php(url)}, false, stream_context_create(['http' => [`,
    `    'method' => ${php(method)},`,
    "    'header' => [",
    signed && "        'Authorization: Bearer ' . getenv('TRIPTYCH_TOKEN'),",
    Object.entries(headers).map(([name, value]) => `        ${php(`${name}: ${value}`)},`),
    '    ],',
    body && `    'content' => ${php(body)},`,
    "    'ignore_errors' => true,",
    ']]));',
  ),
};
