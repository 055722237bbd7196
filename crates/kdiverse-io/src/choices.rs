//! Enums that a flag selects by name.

/// Defines a public enum with `NAMES`, `name`, `FromStr` and `Display`.
macro_rules! choices {
    ($(#[$doc:meta])* $type:ident, $what:literal { $($(#[$about:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$about])* $variant,)* }

        impl $type {
            /// Every name that [`str::parse`] accepts.
            pub const NAMES: &'static [&'static str] = &[$($name),*];

            /// The name that selects it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                match text.trim().to_lowercase().as_str() {
                    $($name => Ok(Self::$variant),)*
                    _ => Err($crate::Error::about(text, concat!("is not ", $what))
                        .with_remedy(format!("choose from {}", Self::NAMES.join(", ")))),
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(self.name())
            }
        }
    };
}

pub(crate) use choices;
