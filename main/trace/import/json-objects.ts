/** The strings, numbers, truth values and objects in a JSON object. Arrays are left out. */
export interface JsonObject {
  fields: Map<string, string>;
  children: Map<string, JsonObject>;
}

const MAX_DEPTH = 16;
const MAX_FIELDS = 32;

/**
 * Every object that closes in the text, inner ones first, with the name under which it stands
 * in its parent. Unlike `JSON.parse` it gets through noise between objects and a cut-off end.
 */
export function* jsonObjects(text: string): Generator<[JsonObject, name: string | undefined]> {
  const open: { object: JsonObject; name: string | undefined }[] = [];
  const tokens = /"([^"\n]*)"([ \t]*:)?|[{}[]|-?\d[\d.e+-]*|true|false/g;
  let name: string | undefined;
  for (const [token, string, colon] of text.matchAll(tokens)) {
    if (colon) {
      name = string;
      continue;
    }
    const inner = open.at(-1)?.object;
    if (token === '{') {
      if (open.length === MAX_DEPTH) open.shift();
      open.push({ object: { fields: new Map(), children: new Map() }, name });
    } else if (token === '}') {
      const closed = open.pop();
      const siblings = open.at(-1)?.object.children;
      if (closed?.name && siblings && siblings.size < MAX_FIELDS) {
        siblings.set(closed.name, closed.object);
      }
      if (closed) yield [closed.object, closed.name];
    } else if (token !== '[' && name && inner && inner.fields.size < MAX_FIELDS) {
      inner.fields.set(name, string ?? token);
    }
    name = undefined;
  }
}
