// Prints each file under argv[2] with the extension argv[1], a tab, and its tokens' ranges in UTF-16 units.
const fs = require("fs"), path = require("path");
const [extension, folder] = process.argv.slice(1);

function javascript(source) {
  const acorn = require("acorn"), tokens = [];
  // The parser's tokens, since it knows where a regex literal can stand.
  acorn.parse(source, { ecmaVersion: "latest", allowReturnOutsideFunction: true, onToken: tokens });
  return tokens.filter(token => token.start < token.end).map(token => [token.start, token.end]);
}

function lua(source) {
  const luaparse = require("luaparse"), ranges = [];
  const parser = luaparse.parse(source, { wait: true, luaVersion: "5.3" });
  for (let token = parser.lex(); token.type !== luaparse.tokenTypes.EOF; token = parser.lex()) ranges.push(token.range);
  return ranges;
}

for (const name of fs.readdirSync(folder).filter(name => name.endsWith(extension)).sort()) {
  const file = path.join(folder, name);
  const ranges = (extension === "js" ? javascript : lua)(fs.readFileSync(file, "utf8"));
  console.log(`${file}\t${ranges.map(range => range.join("-")).join(" ")}`);
}
