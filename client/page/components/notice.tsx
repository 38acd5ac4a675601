import type { ComponentChildren } from 'preact';

interface Props {
  tone: 'plain' | 'good' | 'warning' | 'bad';
  title: string;
  children?: ComponentChildren;
}

export function Notice({ tone, title, children }: Props) {
  return (
    <section
      class={`notice ${tone}`}
      role={tone === 'bad' || tone === 'warning' ? 'alert' : 'status'}
    >
      <h2>{title}</h2>
      {children}
    </section>
  );
}
