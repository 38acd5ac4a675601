export function Remedies({
  onRetry,
  label = 'Try again',
}: {
  onRetry: () => void;
  label?: string;
}) {
  function changeNode() {
    const field = document.getElementById('rpc');
    field?.closest('details')?.setAttribute('open', '');
    field?.focus();
  }
  return (
    <div class="remedies">
      <button type="button" onClick={onRetry}>
        {label}
      </button>
      <button type="button" onClick={changeNode}>
        Use another node
      </button>
    </div>
  );
}
