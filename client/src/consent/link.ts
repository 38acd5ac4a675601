import type { BudgetBounds } from '../dauth/budget-terms.ts';
import { InputError } from '../errors/classes.ts';
import { parseAddress, parseAddresses } from '../input/address.ts';
import { LinkParameters, parameterText } from './parameters.ts';
import { checkRequest, type CheckedRequest, type GrantRequest } from './request.ts';

/** A link to the page at `pageUrl` that asks for a grant. Its server never sees the request. */
export function grantRequestLink(pageUrl: string | URL, request: GrantRequest): string {
  if (!URL.canParse(pageUrl)) throw new InputError("The page's URL starts with https://.");
  const asked = checkRequest(request);
  const { budget } = asked;
  const fields = {
    request: budget ? 'budget' : 'grant',
    chain: asked.chainId,
    contract: asked.contract,
    grantee: asked.grantee,
    account: asked.account,
    return: asked.returnTo,
    state: asked.state,
    sign: asked.sendOnly ? 'no' : undefined,
    functions: asked.functions.join(),
    allowance: asked.allowance,
    period: asked.allowance === 'unlimited' ? undefined : asked.period,
    from: budget?.from,
    perCall: budget?.perCall,
    total: budget?.total,
    recipients: budget?.recipients.toString(),
    depth: budget?.depth,
    // Last, so that a link which was cut short anywhere is incomplete or has expired.
    until: asked.until,
  };
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  const url = new URL(pageUrl);
  url.hash = new URLSearchParams(pairs).toString();
  return url.href;
}

/** Whether a link to the page is meant as a request, however faulty. */
export function isGrantRequest(link: string): boolean {
  return /(^|&)request(=|%3D)/i.test(parameterText(link)) || /#request%3D/i.test(link);
}

/** Reads a request's link as people paste it. All that it returns is a stranger's word. */
export function parseGrantRequest(link: string): CheckedRequest {
  const given = new LinkParameters(link);
  const kind = given.text('request').toLowerCase();
  if (kind !== 'grant' && kind !== 'budget') {
    throw new InputError('The link asks for something other than a grant or a budget.');
  }
  const [account, sign] = [given.optional('account'), given.optional('sign')?.toLowerCase()];
  if (sign !== undefined && sign !== 'no') throw new InputError('The link\'s "sign" is not "no".');
  const allowance = given.whole('allowance', 'unlimited');
  const period = allowance === 'unlimited' ? 'once' : given.whole('period', 'once');
  const request: GrantRequest = {
    chainId: Number(given.whole('chain')),
    contract: parseAddress(given.text('contract')),
    grantee: parseAddress(given.text('grantee')),
    functions: given.text('functions').split(/[\s,]+/),
    allowance,
    period: period === 'once' ? period : Number(period),
    budget: kind === 'budget' ? boundsIn(given) : undefined,
    until: given.whole('until', 'never'),
    account: account === undefined ? undefined : parseAddress(account),
    returnTo: given.verbatim('return'),
    state: given.verbatim('state'),
    sendOnly: sign === 'no',
  };
  given.finish();
  return checkRequest(request);
}

function boundsIn(given: LinkParameters): BudgetBounds {
  const recipients = given.text('recipients');
  return {
    from: given.whole('from', 'now'),
    perCall: given.whole('perCall', 'unlimited'),
    total: given.whole('total', 'unlimited'),
    recipients: recipients.toLowerCase() === 'anyone' ? 'anyone' : parseAddresses(recipients),
    depth: Number(given.whole('depth')),
  };
}
