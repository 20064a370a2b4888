import { formatBoletoLine } from '@paggo/core/brazil/boleto';
import { Barcode, Check, Copy, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OrderState } from '../payment/order-state.ts';
import { useFormats } from '../portal/formats.ts';
import { Outcome } from '../shell/outcome.tsx';
import { useWords } from '../shell/words.ts';
import type { Drawing } from './codes.server.ts';
import type { OrderView } from './view.ts';
import { ORDER_WORDS } from './words.ts';

/** A longer wait is given as a date. */
const LONGEST_COUNTDOWN_SECONDS = 2 * 60 * 60;

function Picture({
  drawing,
  label,
  className,
}: {
  drawing: Drawing | null;
  label: string;
  className: string;
}): ReactNode {
  if (!drawing) return null;
  return (
    <svg
      className={className}
      role="img"
      aria-label={label}
      viewBox={`0 0 ${drawing.columns} ${drawing.rows}`}
      preserveAspectRatio="none"
      shapeRendering="crispEdges"
    >
      <path d={drawing.path} stroke="#000" />
    </svg>
  );
}

function CopyCode({
  label,
  shown,
  copied,
  action,
}: {
  label: string;
  shown: string;
  copied: string;
  action: string;
}): ReactNode {
  const words = useWords(ORDER_WORDS);
  return (
    <div className="stack">
      <div>
        <p className="label">{label}</p>
        <code id="code" className="code">
          {shown}
        </code>
      </div>
      <button type="button" id="copy" className="button block" value={copied} aria-live="polite">
        <span>
          <Copy size={18} />
          {action}
        </span>
        <span hidden>
          <Check size={18} />
          {words.copied}
        </span>
      </button>
    </div>
  );
}

export function Pix({
  order,
  drawing,
  state,
}: OrderView & { state: Extract<OrderState, { name: 'pix' }> }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const { seller } = order.product;
  const { money, dateTime } = useFormats(seller);
  const { code, payBy } = state;
  const seconds = payBy ? Math.floor((Date.parse(payBy) - Date.parse(seller.now)) / 1000) : 0;
  return (
    <>
      <div className="outcome">
        <h1>{words.pix(money(order.total))}</h1>
        <p>{words.pixText}</p>
        <Picture drawing={drawing} label={words.qrCode} className="qr-code" />
        {payBy && (
          <p className="badge plain deadline">
            {seconds > LONGEST_COUNTDOWN_SECONDS ? (
              words.validUntil(dateTime(payBy))
            ) : (
              <>
                {words.expiresIn} <span id="countdown" role="timer" data-seconds={seconds} />
              </>
            )}
          </p>
        )}
      </div>
      <CopyCode label={words.pixCode} shown={code} copied={code} action={words.copyPix} />
      <p className="waiting">{words.waiting}</p>
    </>
  );
}

export function Boleto({
  order,
  drawing,
  state,
}: OrderView & { state: Extract<OrderState, { name: 'boleto' }> }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const { money, date } = useFormats(order.product.seller);
  const { line, pdfUrl, payBy } = state;
  return (
    <>
      <Outcome icon={Barcode} tone="info" title={words.boleto(money(order.total))}>
        {payBy && <p>{words.boletoText(date(payBy))}</p>}
      </Outcome>
      <Picture drawing={drawing} label={words.barcode} className="barcode" />
      <CopyCode
        label={words.boletoLine}
        shown={formatBoletoLine(line)}
        copied={line.replace(/\D/g, '')}
        action={words.copyBoleto}
      />
      {pdfUrl && (
        <a className="button secondary" href={pdfUrl} target="_blank" rel="noreferrer">
          <FileText size={18} />
          {words.pdf}
        </a>
      )}
    </>
  );
}
