// Lays a reply out on lines. It is never parsed into values, which would round long numbers.

export function pretty(text) {
  if (/^\s*[[{]/.test(text)) return prettyJson(text);
  return /^\s*</.test(text) ? prettyXml(text) : text;
}

const line = (depth) => `\n${'  '.repeat(Math.max(depth, 0))}`;

function prettyJson(text) {
  let depth = 0;
  return text.trim().replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token === '{' || token === '[') return token + line(++depth);
    if (token === '}' || token === ']') return line(--depth) + token;
    if (token === ',') return token + line(depth);
    return token === ':' ? ': ' : token;
  });
}

function prettyXml(text) {
  let depth = 0;
  const tokens = /<value><[^/>]+>[^<]*<\/[^>]+><\/value>|<[^/?>][^>]*(?<!\/)>[^<]*<\/[^>]+>|<[^>]+>/g;
  return text.trim().replace(/\?>\s+/, '?>').replace(tokens, (token) => {
    if (token.startsWith('</')) return line(--depth) + token;
    const opens = !token.includes('</') && !token.endsWith('/>') && !token.startsWith('<?');
    return line(opens ? depth++ : depth) + token;
  }).trim();
}
