/** Tables and inline styles only: Outlook lays mail out with Word, and some clients drop style sheets. */
import type { Block, Link, Row } from '../blocks.ts';
import { type Markup, markup } from './markup.ts';
import { COLORS, type Theme } from './theme.ts';

const RULE = `border-top:1px solid ${COLORS.line};`;
const WASHED = `background:${COLORS.wash};border-radius:8px;padding:14px 16px;color:${COLORS.ink};`;
const SMALL = `font-size:14px;line-height:22px;color:${COLORS.muted};`;

interface LabelColumn {
  width: string;
  color: string;
}

const ITEM_NAMES: LabelColumn = { width: '58%', color: COLORS.ink };
const TOTAL_NAME: LabelColumn = { width: '45%', color: COLORS.ink };
const FIELD_NAMES: LabelColumn = { width: '45%', color: COLORS.muted };

export function fullWidthTable(rows: Markup | Markup[]): Markup {
  return markup`<table role="presentation" width="100%" cellpadding="0" cellspacing="0" border="0" style="table-layout:fixed">${rows}</table>`;
}

export function box(style: string, content: Markup | string): Markup {
  return fullWidthTable(markup`<tr><td style="${style}">${content}</td></tr>`);
}

export function withLineBreaks(text: string): Markup {
  return markup`${text.split(/\r?\n/).map((line, index) => (index === 0 ? line : markup`<br>${line}`))}`;
}

function tableRow([label, value]: Row, style: string, column: LabelColumn): Markup {
  return markup`<tr style="vertical-align:top">
<td width="${column.width}" style="${style}color:${column.color}">${label}</td>
<td align="right" style="${style}padding-left:12px;color:${COLORS.ink}">${value}</td>
</tr>`;
}

function table(rows: Row[], total: Row | undefined): Markup {
  const plain = 'padding:5px 0;font-size:14px;line-height:22px;';
  const column = total ? ITEM_NAMES : FIELD_NAMES;
  const body = box(
    `${RULE}padding-top:14px`,
    fullWidthTable(rows.map((row) => tableRow(row, plain, column))),
  );
  if (!total) return body;
  const totalRow = fullWidthTable(tableRow(total, `${RULE}padding-top:14px;font-weight:600;`, TOTAL_NAME));
  return markup`${body}${box('padding-top:14px', totalRow)}`;
}

function button({ label, url }: Link, theme: Theme): Markup {
  return box(
    `background:${theme.accent};border-radius:8px;text-align:center;mso-padding-alt:12px 20px`,
    markup`<a href="${url}" style="display:block;padding:12px 20px;font-weight:600;text-decoration:none;color:${theme.onAccent}">${label}</a>`,
  );
}

function inlineLink({ label, url }: Link, theme: Theme): Markup {
  return markup` <a href="${url}" style="font-weight:500;color:${theme.link}">${label}</a>`;
}

export function blockHtml(block: Block, theme: Theme): Markup {
  switch (block.kind) {
    case 'heading':
      return markup`<h1 style="margin:0;font-size:22px;line-height:30px;font-weight:600;color:${COLORS.ink}">${block.text}</h1>`;
    case 'amount':
      return markup`<h1 style="margin:0;${SMALL}font-weight:500">${block.caption}</h1>
<div style="font-size:36px;line-height:48px;font-weight:600;color:${COLORS.ink}">${block.amount}</div>
<div style="${SMALL}">${block.detail}</div>`;
    case 'paragraph':
      return markup`<p style="margin:0">${withLineBreaks(block.text)}</p>`;
    case 'callout':
      return box(`${WASHED}font-size:15px;line-height:23px`, block.text);
    case 'code':
      return box(
        `${WASHED}font:13px/20px Menlo,Consolas,monospace;white-space:pre-wrap;word-break:break-word;user-select:all`,
        block.text,
      );
    case 'table':
      return table(block.rows, block.total);
    case 'button':
      return button(block.link, theme);
    case 'note':
      return markup`<p style="margin:0;${SMALL}">${block.text}${block.link ? inlineLink(block.link, theme) : null}</p>`;
  }
}
