// A shop asks for a grant, checks the outcome and charges. The manual quotes it.
import {
  callAsGrantee,
  checkGrantRequest,
  grantRequestLink,
  parseGrantReply,
  relayGrantReply,
  type GrantRequest,
  type Sender,
} from 'stylus-auth';
import { erc20Abi, parseEther, type Address } from 'viem';

const DAY = 24 * 60 * 60;

export function ask(page: string, token: Address, shop: Address, customer: Address) {
  const request = {
    chainId: 42161,
    contract: token,
    grantee: shop,
    account: customer,
    functions: ['transfer'],
    allowance: parseEther('10'),
    period: 30 * DAY,
    until: new Date(Date.now() + 360 * DAY * 1000),
    returnTo: 'https://shop.example/paid',
    state: crypto.randomUUID(),
  };
  const link = grantRequestLink(page, request);
  return { request, link };
}

export async function onReturn(
  shop: Sender,
  request: GrantRequest & { account: Address },
  url: string,
) {
  const reply = parseGrantReply(url, request);
  if (reply.answer === 'signed') await relayGrantReply(shop, { request, reply });

  const { state } = await checkGrantRequest(shop, request);
  if (state === 'granted') {
    await callAsGrantee(shop, {
      contract: request.contract,
      authorizer: request.account,
      abi: erc20Abi,
      functionName: 'transfer',
      args: [request.grantee, parseEther('10')],
    });
  }
  return state;
}
