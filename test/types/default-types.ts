// A default import names a type as well as a value, under every module setting.
import Hook from 'bluebird-hooks/before-after-hook';
import CrispHooks from 'bluebird-hooks/crisphooks';

export const singular: InstanceType<Hook['Singular']> = new Hook.Singular();
export const crisp: CrispHooks = new CrispHooks();
