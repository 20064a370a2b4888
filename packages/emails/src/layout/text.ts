import type { Block, Link } from '../blocks.ts';
import type { Envelope } from '../envelope.ts';
import type { Message } from '../template.ts';

/** The address has a line to itself, so that no client takes punctuation for part of it. */
function linkText({ label, url }: Link): string {
  return `${label}:\n${url}`;
}

function blockText(block: Block): string {
  switch (block.kind) {
    case 'amount':
      return [block.caption, block.amount, block.detail].join('\n');
    case 'table':
      return [...block.rows, ...(block.total ? [block.total] : [])].map((row) => row.join(': ')).join('\n');
    case 'button':
      return linkText(block.link);
    case 'note':
      return block.link ? `${block.text}\n${linkText(block.link)}` : block.text;
    default:
      return block.text;
  }
}

export function renderText({ blocks, footer }: Message, { brand }: Envelope): string {
  const signature = ['-- ', brand.name, ...footer].join('\n');
  return `${[...blocks.map(blockText), signature].join('\n\n')}\n`;
}
