import type { ButtonHTMLAttributes, JSX } from 'preact';
import { useShown } from './Control';

interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'name' | 'class'> {
  /** The control's public name. */
  name?: string;
  kind?: 'plain' | 'primary' | 'quiet';
  small?: boolean;
}

export function Button({ name, kind = 'plain', small, ...rest }: ButtonProps): JSX.Element | null {
  if (!useShown(name)) return null;
  return <button type="button" class={`button ${kind}${small ? ' small' : ''}`} data-control={name} {...rest} />;
}
