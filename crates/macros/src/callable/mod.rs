//! `callable!`: the overloads of each function, and the enum that numbers their names.

mod amount;
mod budgets;
mod function;
mod input;
mod metering;
mod recipients;
mod structs;

use function::{Check, Function, Options};
pub use input::Input;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned, ToTokens};
use structs::Lists;
use syn::parse_quote;

use crate::entry::{local, method, runner, warning, Entry, Parameter, Signature};

const USE_THE_IMPL_FORM: &str =
    "a handler of this form takes the account as a plain address, so it \
    still compiles if it is public or has its parameters in the wrong order. Write \
    `callable!(impl DAuth for YourContract { … })`, and give each handler an `Actor`";

impl Input {
    pub fn expand(&self) -> TokenStream {
        let Self { context, attributes, visibility, functions, host, .. } = self;
        let (library, client, private) = (&context.library, &context.client, context.private());
        // Overloads of one name are granted together.
        let mut variants: Vec<&Ident> = Vec::new();
        for Function { entry, .. } in &self.entries {
            variants.extend((!variants.contains(&&entry.name)).then_some(&entry.name));
        }
        let names: Vec<_> = variants.iter().map(ToString::to_string).collect();
        let (docs, list) = (names.iter().map(|name| format!("`{name}`")), names.join(" ") + " ");
        // Past 64 names the build fails, with a message of its own.
        let set = |has: fn(&Options) -> bool| -> u64 {
            let members = (0..u64::BITS).zip(&variants).filter(|(_, name)| {
                self.entries.iter().any(|it| it.entry.name == ***name && has(&it.options))
            });
            members.map(|(number, _)| 1 << number).sum()
        };
        let (metered, paying) = (set(|it| it.spends.is_some()), set(|it| it.pays.is_some()));

        let (mut runners, mut selectors, mut declared, mut routes) =
            (vec![], vec![], vec![], vec![]);
        for (number, function) in self.entries.iter().enumerate() {
            runners.push(self.runner(function, &runner(number)));
            let for_sender = function.options.grantee_only.is_none().then_some(false);
            for is_granted in for_sender.into_iter().chain([true]) {
                let Entry { name, parameters, .. } = &function.entry;
                let authorizer =
                    Parameter { name: local("authorizer"), type_: parse_quote!(#private::Address) };
                let parameters = parameters.iter().cloned().chain(is_granted.then_some(authorizer));
                let signature =
                    Signature { name, parameters: parameters.collect(), runner: runner(number) };
                let unguarded = self.items.is_none().then_some(&function.entry);
                routes.push(self.route(function, &signature, selectors.len(), is_granted));
                selectors.push(signature.selector(&private));
                declared.push(signature.declared(&private, function.options.payable, unguarded));
            }
        }

        let [contract, selector, input, number] =
            ["host", "selector", "input", "number"].map(local);
        let Lists { items, selectors, declared } = self.lists(&selectors, &declared);
        let mixin = self
            .mixin()
            .unwrap_or_else(|| warning(functions.span(), "CallableEnumForm", USE_THE_IMPL_FORM));
        let warnings =
            self.entries.iter().filter_map(|it| it.options.spends.as_ref()?.warning(&it.entry));
        quote! {
            /// The functions that a grant can name.
            #(#attributes)*
            #[allow(non_camel_case_types)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            #visibility enum #functions {
                #(#[doc = #docs] #variants,)*
            }

            // The SDK's feature is the contract's, which need not declare it.
            #[allow(unexpected_cfgs, unused_variables)]
            const _: () = {
                #private::check_names(&[#(#names),*]);
                #(#[cfg(not(#client))] #runners)*
                #items

                impl #library::dauth::Callable<#host> for #functions {
                    const NAMES: &'static str = #list;
                    const METERED: u64 = #metered;
                    const PAYING: u64 = #paying;
                    const SELECTORS: &'static [#private::Selector] = #selectors;
                    const DECLARED: &'static [#private::Declared] = #declared;

                    fn number(self) -> u8 {
                        self as u8
                    }

                    fn numbered(#number: u8) -> ::core::option::Option<Self> {
                        [#(Self::#variants),*].get(#number as usize).copied()
                    }

                    fn route(#contract: &mut #host, #selector: #private::Selector, #input: &[u8]) -> #private::Routed {
                        #(#[cfg(not(#client))] #routes)*
                        None
                    }
                }
            };
            #mixin
            #(#warnings)*
        }
    }

    /// Runs the stated checks, and then the handler.
    fn runner(&self, function: &Function, name: &Ident) -> TokenStream {
        let Function { entry, options } = function;
        let (host, library, private) = (&self.host, &self.context.library, self.context.private());
        let signature =
            Signature { name, parameters: entry.parameters.clone(), runner: name.clone() };
        let (names, types) = (signature.names(), signature.types());
        let [contract, actor, arguments] = ["host", "actor", "arguments"].map(local);

        // For the checks, unless a parameter has the name. With checks, only a grantee gets here.
        let [visible_actor, grantee] =
            ["actor", "grantee"].map(|it| Ident::new(it, entry.name.span()));
        let grantee = function
            .checks_grantee()
            .then(|| quote!(let #grantee = #library::Actor::sender(#contract)?;));
        let checks = options.grantee_only.iter().flatten().map(
            |Check { method, arguments }| quote!(#private::passed(#contract.#method(#arguments))?;),
        );
        let handler = &entry.handler;
        let (fit, call) = match (&self.items, Vec::from_iter(handler).as_slice()) {
            (None, _) => (None, quote!(#contract.#handler(#actor.address() #(, #names)*))),
            (Some(_), [method]) => (
                Some(self.fit(entry)),
                quote_spanned!(method.span()=> __Handler::run(<#host>::#method, #contract, #actor #(, #names)*)),
            ),
            (Some(_), _) => (None, quote!(#contract.#handler(#actor #(, #names)*))),
        };
        quote! {
            fn #name(#contract: &mut #host, #actor: #library::Actor, #arguments: (#(#types,)*))
                -> ::core::result::Result<impl #private::Returned + use<>, #library::Error>
            {
                #fit
                let #visible_actor = #actor;
                #grantee
                let (#(#names,)*) = #arguments;
                #(#checks)*
                #private::handled(#call)
            }
        }
    }

    /// A trait for handlers of the right form, whose absence has a message of its own.
    fn fit(&self, Entry { name, parameters, handler }: &Entry) -> TokenStream {
        let (host, library) = (&self.host, &self.context.library);
        let (names, types): (Vec<_>, Vec<_>) =
            parameters.iter().map(|it| (&it.name, &it.type_)).unzip();
        let [contract, actor] = ["host", "actor"].map(local);
        let handler = handler.to_token_stream();
        let message =
            format!("`{handler}` must take the acting account, and then the arguments of `{name}`");
        let listed = String::from_iter(names.iter().map(|name| format!(", {name}: _")));
        let note =
            format!("write `fn {handler}(&mut self, actor: Actor{listed})`, and act for `actor`");
        let run = quote!(fn run(self, #contract: &mut #host, #actor: #library::Actor #(, #names: #types)*) -> __R);
        let impls = [quote!(&mut), quote!(&)].map(|borrow| {
            quote! {
                #[diagnostic::do_not_recommend]
                impl<__F, __R> __Handler<#borrow (), __R> for __F
                where
                    __F: FnOnce(#borrow #host, #library::Actor #(, #types)*) -> __R,
                {
                    #run {
                        self(#contract, #actor #(, #names)*)
                    }
                }
            }
        });
        quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "its parameters differ", note = #note)]
            trait __Handler<__Borrow, __R> {
                #[allow(clippy::too_many_arguments)]
                #run;
            }
            #(#impls)*
        }
    }

    fn route(
        &self,
        function: &Function,
        signature: &Signature,
        position: usize,
        is_granted: bool,
    ) -> TokenStream {
        let (library, private) = (&self.context.library, self.context.private());
        let [contract, selector, input, actor, authorizer] =
            ["host", "selector", "input", "actor", "authorizer"].map(local);
        let (Signature { name, runner, .. }, names) = (signature, signature.names());
        let (decoded, own) =
            (signature.decoded(&private), &names[..function.entry.parameters.len()]);
        let arguments = match function.options.payable {
            true => quote!(#private::payable_arguments::<#decoded>(#input)),
            false => quote!(#private::arguments::<#decoded>(#contract, #input)),
        };
        let checked = match (is_granted, &function.options.spends) {
            (true, Some(amount)) if budgets::has_budgets(&self.entries) => {
                let amount = amount.value(&private);
                let payees = function
                    .options
                    .pays
                    .clone()
                    .unwrap_or_default()
                    .value(&function.entry, &private);
                quote!(#private::budgeted(#contract, #authorizer, Self::#name, #amount, #payees))
            }
            (true, Some(amount)) => {
                let amount = amount.value(&private);
                quote!(#private::metered(#contract, #authorizer, Self::#name, #amount))
            }
            (true, None) => quote!(#private::granted(#contract, #authorizer, Self::#name)),
            (false, _) => quote!(#library::Actor::sender(#contract)),
        };
        let or_added = self.or_added_selector(position);
        quote! {
            if #selector == const { Self::SELECTORS[#position] } #or_added {
                return Some(#arguments.and_then(|(#(#names,)*)| {
                    let #actor = #checked?;
                    #private::output(#runner(#contract, #actor, (#(#own,)*)))
                }));
            }
        }
    }

    fn mixin(&self) -> Option<TokenStream> {
        let (items, Self { context, functions, host, .. }) = (self.items.as_ref()?, self);
        let (library, client, private) = (&context.library, &context.client, context.private());
        let no_admin = method(items, "is_dauth_admin")
            .is_none()
            .then(|| quote!(fn is_dauth_admin(&self, _: #private::Address) -> bool { false }));
        Some(quote! {
            #[allow(unexpected_cfgs)]
            const _: () = {
                #[cfg(not(#client))]
                impl #library::dauth::DAuth for #host {
                    type Function = #functions;
                    #no_admin
                    #(#items)*
                }
            };
        })
    }
}
