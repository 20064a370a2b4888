import { Link, type LinkProps } from '@remix-run/react';
import { ArrowUpRight, LoaderCircle, type LucideIcon } from 'lucide-react';
import { type ComponentPropsWithoutRef, forwardRef, type ReactNode } from 'react';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';

interface Look {
  variant?: 'primary' | 'secondary' | 'danger' | 'ghost';
  /** Without children, give the button an `aria-label`. */
  icon?: LucideIcon;
  small?: boolean;
  children?: ReactNode;
}

function classesOf({ variant = 'secondary', small, children }: Look): string {
  return ['button', variant, small && 'small', !children && 'icon-only'].filter(Boolean).join(' ');
}

type ButtonProps = Look & { busy?: boolean } & ComponentPropsWithoutRef<'button'>;

export const Button = forwardRef<HTMLButtonElement, ButtonProps>(function Button(
  { variant, icon: Icon, small, busy, children, ...button },
  ref,
) {
  return (
    <button
      type="button"
      ref={ref}
      className={classesOf({ variant, small, children })}
      aria-disabled={busy || undefined}
      title={button['aria-label']}
      {...button}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
});

export function ButtonLink({ variant, icon: Icon, small, children, ...link }: Look & LinkProps): ReactNode {
  return (
    <Link className={classesOf({ variant, small, children })} {...link}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}

/** A link out of the admin. With a `variant` it looks like a button. */
export function ExternalLink({ href, children, ...look }: Omit<Look, 'icon'> & { href: string }): ReactNode {
  const t = useTexts(common);
  return (
    <a
      href={href}
      target="_blank"
      rel="noreferrer"
      className={look.variant ? classesOf({ ...look, children }) : 'external'}
    >
      {children}
      <ArrowUpRight />
      <span className="visually-hidden">{t.newTab}</span>
    </a>
  );
}
