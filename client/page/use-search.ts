import { useEffect, useState } from 'preact/hooks';
import { fieldsOf, linkTo, pageWith, safeText } from './link.ts';
import { parseQuery, type Fields, type Problems, type Query } from './query.ts';

interface State {
  fields: Fields;
  problems: Problems;
  /** The search that is shown. */
  query?: Query;
}

export type Search = ReturnType<typeof useSearch>;

const SECRET_DROPPED =
  "That looked like a private key, a recovery phrase or a transaction's hash, so it was erased. This page never needs one.";

/** The form and the link, kept in step. */
export function useSearch() {
  const [state, setState] = useState(fromLink);

  useEffect(() => {
    const follow = () => setState(fromLink());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  function edit(name: keyof Fields, text: string) {
    const value = safeText(name, text);
    const problem = value === text ? undefined : SECRET_DROPPED;
    setState((it) => ({
      ...it,
      fields: { ...it.fields, [name]: value },
      problems: { ...it.problems, [name]: problem },
    }));
  }

  /** Returns whether a search began. */
  function submit(changes: Partial<Fields> = {}): boolean {
    const fields = { ...state.fields, ...changes };
    const { query, problems } = parseQuery(fields);
    if (query && linkTo(query) !== location.hash)
      history.pushState(null, '', pageWith(linkTo(query)));
    setState({ fields, problems, query });
    return query !== undefined;
  }

  return {
    ...state,
    edit,
    submit,
    repeat: () => setState((it) => ({ ...it, query: it.query && { ...it.query } })),
    stop: () => setState((it) => ({ ...it, query: undefined })),
  };
}

function fromLink(): State {
  const fields = fieldsOf(location);
  const { query, problems } = parseQuery(fields);
  // A link may leave the account to its reader, which is no mistake.
  const ofTyped = Object.entries(problems).filter(([name]) => fields[name as keyof Fields]);
  const contracts = fields.contracts.replace(/,\s*/g, '\n');
  return { fields: { ...fields, contracts }, problems: Object.fromEntries(ofTyped), query };
}
