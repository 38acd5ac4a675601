import { useEffect, useRef, useState } from 'preact/hooks';
import { count } from '../../src/text/format.ts';
import { isYes, type Fields } from '../query.ts';
import type { Search } from '../use-search.ts';
import type { Connection } from '../use-wallet.ts';

export function SearchForm({ search, connection }: { search: Search; connection?: Connection }) {
  const { fields, query } = search;
  const form = useRef<HTMLFormElement>(null);
  const [refusals, setRefusals] = useState(0);

  // A wallet that connects answers the only open question.
  useEffect(() => {
    if (!connection || fields.account) return;
    if (!search.submit({ account: connection.account })) setRefusals(refusals + 1);
    // oxlint-disable-next-line react/exhaustive-deps -- Clearing the field must not fill it again.
  }, [connection?.account]);

  useEffect(() => {
    const wrong = [...(form.current?.querySelectorAll<HTMLElement>('[aria-invalid=true]') ?? [])];
    // The reader may have folded the section away.
    for (const field of wrong) field.closest('details')?.setAttribute('open', '');
    if (refusals > 0) wrong[0]?.focus();
  }, [refusals]);

  const node = query?.rpc ? new URL(query.rpc).host : 'your wallet';
  const where = query?.contracts ? count(query.contracts.length, 'contract') : 'Any contract';
  return (
    <form
      class="card"
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        if (!search.submit()) setRefusals(refusals + 1);
      }}
    >
      <div class="lead">
        <Field search={search} name="account" label="Account" placeholder="0x…" />
        <button class="primary" type="submit">
          Show rights
        </button>
      </div>
      <details open={!query}>
        <summary>{query ? `${where}, read through ${node}` : 'Where to look'}</summary>
        <Field
          search={search}
          name="contracts"
          label="Contracts"
          hint="Leave it empty to have them found. Or search only these, one on each line."
          isLong
        />
        <div class="columns">
          <Field
            search={search}
            name="rpc"
            label="Node"
            placeholder="https://…"
            hint="Leave it empty to read through your wallet."
          />
          <Field search={search} name="chain" label="Chain id" placeholder="Any" />
          <Field search={search} name="from" label="From block" placeholder="0" />
        </div>
        <Field
          search={search}
          name="roles"
          label="Role names"
          placeholder="CLERK_ROLE, AUDITOR_ROLE"
          hint="Optional. A chain keeps only the hash of a role's name."
        />
        {fields.from && (
          <label class="check">
            <input
              type="checkbox"
              checked={isYes(fields.noOlder)}
              onChange={(event) => search.edit('noOlder', event.currentTarget.checked ? '1' : '')}
            />
            I know that none of these contracts is older than that block
          </label>
        )}
      </details>
    </form>
  );
}

interface FieldProps {
  search: Search;
  name: keyof Fields;
  label: string;
  placeholder?: string;
  hint?: string;
  isLong?: boolean;
}

function Field({ search, name, label, placeholder, hint, isLong }: FieldProps) {
  const problem = search.problems[name];
  const common = {
    id: name,
    value: search.fields[name],
    placeholder,
    autocomplete: 'off',
    // A browser's spelling service would be sent whatever is pasted.
    spellcheck: false,
    'aria-invalid': Boolean(problem),
    'aria-describedby': `${name}-note`,
    onInput: (event: { currentTarget: { value: string } }) =>
      search.edit(name, event.currentTarget.value),
  };
  return (
    <div class="field">
      <label for={name}>{label}</label>
      {isLong ? <textarea rows={4} {...common} /> : <input type="text" {...common} />}
      <p id={`${name}-note`} class={problem ? 'problem' : 'quiet'} aria-live="polite">
        {problem ?? hint}
      </p>
    </div>
  );
}
