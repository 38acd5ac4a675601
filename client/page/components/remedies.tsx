export function Remedies({ onRetry }: { onRetry: () => void }) {
  function changeNode() {
    const field = document.getElementById('rpc');
    field?.closest('details')?.setAttribute('open', '');
    field?.focus();
  }
  return (
    <div class="remedies">
      <button type="button" onClick={onRetry}>
        Try again
      </button>
      <button type="button" onClick={changeNode}>
        Use another node
      </button>
    </div>
  );
}
