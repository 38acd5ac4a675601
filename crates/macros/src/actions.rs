//! `actions!`: the functions that `forwardAction` may run.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    braced,
    parse::{Parse, ParseStream},
    parse_quote,
    spanned::Spanned,
    Error, ImplItem, Type,
};

use crate::{
    entry::{
        impl_header, local, runner, starts_an_item, warning, Context, Entry, Parameter, Signature,
    },
    functions::is_named,
};

const NAME_THE_AUTHORITY: &str =
    "anyone could run this action. Give it a parameter of type `Attested` \
    for each sub-account that must have asked for it, or `&Attestation` to check that yourself";

const USE_THE_IMPL_FORM: &str =
    "nothing makes a handler of this form check who asked for the action. \
    Write `actions!(impl Receiver for YourContract { … })`, and give each action an `Attested`";

pub struct Input {
    context: Context,
    host: Type,
    entries: Vec<Entry>,
    /// The rest of the `impl`.
    items: Vec<ImplItem>,
    /// Whether each handler takes just what its entry lists. Otherwise an attestation comes first.
    is_impl: bool,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (context, is_impl) = (input.parse()?, impl_header(input, "Receiver")?.is_some());
        let (host, body, mut entries) = (input.parse()?, input.call(body)?, Vec::new());
        let mut items = Vec::new();
        while entries.is_empty() || !body.is_empty() {
            if starts_an_item(&body) {
                items.push(body.parse()?);
                continue;
            }
            let entry: Entry = body.parse()?;
            let has_authority =
                entry.parameters.iter().any(|it| is_attested(it) || is_attestation(it));
            if is_impl && !has_authority {
                return Err(Error::new(entry.name.span(), NAME_THE_AUTHORITY));
            }
            entries.push(entry);
        }
        Ok(Self { context, host, entries, items, is_impl })
    }
}

fn body<'a>(input: ParseStream<'a>) -> syn::Result<syn::parse::ParseBuffer<'a>> {
    let body;
    braced!(body in input);
    Ok(body)
}

fn is_attested(parameter: &Parameter) -> bool {
    is_named(&parameter.type_, "Attested")
}

fn is_attestation(parameter: &Parameter) -> bool {
    matches!(&parameter.type_, Type::Reference(to) if is_named(&to.elem, "Attestation"))
}

impl Input {
    pub fn expand(&self) -> TokenStream {
        let Self { context, host, items, .. } = self;
        let (library, client, private) = (&context.library, &context.client, context.private());
        let attestation_type = quote!(#library::subaccounts::Attestation);
        let [contract, attestation, action, input, arguments] =
            ["host", "attestation", "action", "input", "arguments"].map(local);

        let (mut runners, mut selectors, mut declared, mut routes) =
            (vec![], vec![], vec![], vec![]);
        for (number, entry) in self.entries.iter().enumerate() {
            let (parameters, passed) = self.abi_and_arguments(entry);
            let signature = Signature { name: &entry.name, parameters, runner: runner(number) };
            let (runner, handler) = (&signature.runner, &entry.handler);
            let (names, types, decoded) =
                (signature.names(), signature.types(), signature.decoded(&private));
            runners.push(quote! {
                fn #runner(#contract: &mut #host, #attestation: &#attestation_type, (#(#names,)*): (#(#types,)*))
                    -> ::core::result::Result<impl #private::Returned + use<>, #library::Error>
                {
                    #private::handled(#contract.#handler(#(#passed),*))
                }
            });
            routes.push(quote! {
                if #action == const { Self::ACTIONS[#number] } {
                    let (#attestation, #arguments) = match #attestation {
                        Some(#attestation) => (#attestation, #private::payload::<#decoded>(#input)),
                        None => (&#attestation_type::NONE, #private::arguments::<#decoded>(self, #input)),
                    };
                    return Some(#arguments.and_then(|#arguments| {
                        #private::output(#runner(self, #attestation, #arguments))
                    }));
                }
            });
            selectors.push(signature.selector(&private));
            declared.push(signature.declared(&private, false, None));
        }
        let deprecation =
            (!self.is_impl).then(|| warning(host.span(), "ActionsPlainForm", USE_THE_IMPL_FORM));
        quote! {
            #deprecation
            // The SDK's feature is the contract's, which need not declare it.
            #[allow(unexpected_cfgs)]
            const _: () = {
                #(#[cfg(not(#client))] #runners)*

                #[cfg(not(#client))]
                impl #library::subaccounts::Receiver for #host {
                    const ACTIONS: &'static [#private::Selector] = &[#(#selectors),*];
                    const DECLARED_ACTIONS: &'static [#private::Declared] = &[#(#declared),*];

                    #(#items)*

                    fn run_action(
                        &mut self,
                        #attestation: ::core::option::Option<&#attestation_type>,
                        #action: #private::Selector,
                        #input: &[u8],
                    ) -> #private::Routed {
                        #(#routes)*
                        None
                    }
                }
            };
        }
    }

    /// What the ABI has for an entry's parameters, and what its handler gets.
    fn abi_and_arguments(&self, entry: &Entry) -> (Vec<Parameter>, Vec<TokenStream>) {
        let (library, private, attestation) =
            (&self.context.library, self.context.private(), local("attestation"));
        let (mut abi, mut passed) =
            (Vec::new(), Vec::from_iter((!self.is_impl).then(|| quote!(#attestation))));
        for parameter @ Parameter { name, type_ } in &entry.parameters {
            if self.is_impl && is_attested(parameter) {
                let [attester, ident] =
                    ["attester", "ident"].map(|part| format_ident!("{name}_{part}"));
                let subaccount = quote!(#library::subaccounts::Subaccount { attester: #attester, ident: #ident });
                passed.push(quote!(::core::convert::identity::<#type_>(#attestation.attested(#subaccount)?)));
                abi.push(Parameter { name: attester, type_: parse_quote!(#private::Address) });
                abi.push(Parameter { name: ident, type_: parse_quote!(#private::B256) });
            } else if self.is_impl && is_attestation(parameter) {
                passed.push(quote!(#attestation));
            } else {
                passed.push(quote!(#name));
                abi.push(parameter.clone());
            }
        }
        (abi, passed)
    }
}
