//! The tokens of SQL.

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(skip r"[ \t\r\n]+")]
#[lexgen(skip r"--[^\r\n]*")]
#[lexgen(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Sql {
    #[token("abort", ignore(ascii_case))]
    KwAbort,
    #[token("action", ignore(ascii_case))]
    KwAction,
    #[token("add", ignore(ascii_case))]
    KwAdd,
    #[token("after", ignore(ascii_case))]
    KwAfter,
    #[token("all", ignore(ascii_case))]
    KwAll,
    #[token("alter", ignore(ascii_case))]
    KwAlter,
    #[token("always", ignore(ascii_case))]
    KwAlways,
    #[token("analyze", ignore(ascii_case))]
    KwAnalyze,
    #[token("and", ignore(ascii_case))]
    KwAnd,
    #[token("any", ignore(ascii_case))]
    KwAny,
    #[token("array", ignore(ascii_case))]
    KwArray,
    #[token("as", ignore(ascii_case))]
    KwAs,
    #[token("asc", ignore(ascii_case))]
    KwAsc,
    #[token("attach", ignore(ascii_case))]
    KwAttach,
    #[token("autoincrement", ignore(ascii_case))]
    KwAutoincrement,
    #[token("before", ignore(ascii_case))]
    KwBefore,
    #[token("begin", ignore(ascii_case))]
    KwBegin,
    #[token("between", ignore(ascii_case))]
    KwBetween,
    #[token("bigint", ignore(ascii_case))]
    KwBigint,
    #[token("boolean", ignore(ascii_case))]
    KwBoolean,
    #[token("by", ignore(ascii_case))]
    KwBy,
    #[token("cascade", ignore(ascii_case))]
    KwCascade,
    #[token("case", ignore(ascii_case))]
    KwCase,
    #[token("cast", ignore(ascii_case))]
    KwCast,
    #[token("char", ignore(ascii_case))]
    KwChar,
    #[token("check", ignore(ascii_case))]
    KwCheck,
    #[token("collate", ignore(ascii_case))]
    KwCollate,
    #[token("column", ignore(ascii_case))]
    KwColumn,
    #[token("comment", ignore(ascii_case))]
    KwComment,
    #[token("commit", ignore(ascii_case))]
    KwCommit,
    #[token("conflict", ignore(ascii_case))]
    KwConflict,
    #[token("constraint", ignore(ascii_case))]
    KwConstraint,
    #[token("create", ignore(ascii_case))]
    KwCreate,
    #[token("cross", ignore(ascii_case))]
    KwCross,
    #[token("current", ignore(ascii_case))]
    KwCurrent,
    #[token("current_date", ignore(ascii_case))]
    KwCurrentDate,
    #[token("current_time", ignore(ascii_case))]
    KwCurrentTime,
    #[token("current_timestamp", ignore(ascii_case))]
    KwCurrentTimestamp,
    #[token("database", ignore(ascii_case))]
    KwDatabase,
    #[token("date", ignore(ascii_case))]
    KwDate,
    #[token("decimal", ignore(ascii_case))]
    KwDecimal,
    #[token("declare", ignore(ascii_case))]
    KwDeclare,
    #[token("default", ignore(ascii_case))]
    KwDefault,
    #[token("deferrable", ignore(ascii_case))]
    KwDeferrable,
    #[token("deferred", ignore(ascii_case))]
    KwDeferred,
    #[token("delete", ignore(ascii_case))]
    KwDelete,
    #[token("desc", ignore(ascii_case))]
    KwDesc,
    #[token("detach", ignore(ascii_case))]
    KwDetach,
    #[token("distinct", ignore(ascii_case))]
    KwDistinct,
    #[token("do", ignore(ascii_case))]
    KwDo,
    #[token("domain", ignore(ascii_case))]
    KwDomain,
    #[token("double", ignore(ascii_case))]
    KwDouble,
    #[token("drop", ignore(ascii_case))]
    KwDrop,
    #[token("each", ignore(ascii_case))]
    KwEach,
    #[token("else", ignore(ascii_case))]
    KwElse,
    #[token("end", ignore(ascii_case))]
    KwEnd,
    #[token("escape", ignore(ascii_case))]
    KwEscape,
    #[token("except", ignore(ascii_case))]
    KwExcept,
    #[token("exclude", ignore(ascii_case))]
    KwExclude,
    #[token("exclusive", ignore(ascii_case))]
    KwExclusive,
    #[token("execute", ignore(ascii_case))]
    KwExecute,
    #[token("exists", ignore(ascii_case))]
    KwExists,
    #[token("explain", ignore(ascii_case))]
    KwExplain,
    #[token("extension", ignore(ascii_case))]
    KwExtension,
    #[token("fail", ignore(ascii_case))]
    KwFail,
    #[token("false", ignore(ascii_case))]
    KwFalse,
    #[token("family", ignore(ascii_case))]
    KwFamily,
    #[token("fetch", ignore(ascii_case))]
    KwFetch,
    #[token("filter", ignore(ascii_case))]
    KwFilter,
    #[token("first", ignore(ascii_case))]
    KwFirst,
    #[token("float", ignore(ascii_case))]
    KwFloat,
    #[token("following", ignore(ascii_case))]
    KwFollowing,
    #[token("for", ignore(ascii_case))]
    KwFor,
    #[token("foreign", ignore(ascii_case))]
    KwForeign,
    #[token("from", ignore(ascii_case))]
    KwFrom,
    #[token("full", ignore(ascii_case))]
    KwFull,
    #[token("function", ignore(ascii_case))]
    KwFunction,
    #[token("generated", ignore(ascii_case))]
    KwGenerated,
    #[token("glob", ignore(ascii_case))]
    KwGlob,
    #[token("grant", ignore(ascii_case))]
    KwGrant,
    #[token("group", ignore(ascii_case))]
    KwGroup,
    #[token("groups", ignore(ascii_case))]
    KwGroups,
    #[token("having", ignore(ascii_case))]
    KwHaving,
    #[token("if", ignore(ascii_case))]
    KwIf,
    #[token("ignore", ignore(ascii_case))]
    KwIgnore,
    #[token("immediate", ignore(ascii_case))]
    KwImmediate,
    #[token("immutable", ignore(ascii_case))]
    KwImmutable,
    #[token("in", ignore(ascii_case))]
    KwIn,
    #[token("index", ignore(ascii_case))]
    KwIndex,
    #[token("indexed", ignore(ascii_case))]
    KwIndexed,
    #[token("initially", ignore(ascii_case))]
    KwInitially,
    #[token("inner", ignore(ascii_case))]
    KwInner,
    #[token("insert", ignore(ascii_case))]
    KwInsert,
    #[token("instead", ignore(ascii_case))]
    KwInstead,
    #[token("int", ignore(ascii_case))]
    KwInt,
    #[token("integer", ignore(ascii_case))]
    KwInteger,
    #[token("intersect", ignore(ascii_case))]
    KwIntersect,
    #[token("interval", ignore(ascii_case))]
    KwInterval,
    #[token("into", ignore(ascii_case))]
    KwInto,
    #[token("is", ignore(ascii_case))]
    KwIs,
    #[token("isnull", ignore(ascii_case))]
    KwIsnull,
    #[token("join", ignore(ascii_case))]
    KwJoin,
    #[token("key", ignore(ascii_case))]
    KwKey,
    #[token("language", ignore(ascii_case))]
    KwLanguage,
    #[token("last", ignore(ascii_case))]
    KwLast,
    #[token("lateral", ignore(ascii_case))]
    KwLateral,
    #[token("left", ignore(ascii_case))]
    KwLeft,
    #[token("like", ignore(ascii_case))]
    KwLike,
    #[token("limit", ignore(ascii_case))]
    KwLimit,
    #[token("match", ignore(ascii_case))]
    KwMatch,
    #[token("materialized", ignore(ascii_case))]
    KwMaterialized,
    #[token("natural", ignore(ascii_case))]
    KwNatural,
    #[token("no", ignore(ascii_case))]
    KwNo,
    #[token("not", ignore(ascii_case))]
    KwNot,
    #[token("nothing", ignore(ascii_case))]
    KwNothing,
    #[token("notnull", ignore(ascii_case))]
    KwNotnull,
    #[token("null", ignore(ascii_case))]
    KwNull,
    #[token("nulls", ignore(ascii_case))]
    KwNulls,
    #[token("numeric", ignore(ascii_case))]
    KwNumeric,
    #[token("of", ignore(ascii_case))]
    KwOf,
    #[token("offset", ignore(ascii_case))]
    KwOffset,
    #[token("on", ignore(ascii_case))]
    KwOn,
    #[token("only", ignore(ascii_case))]
    KwOnly,
    #[token("operator", ignore(ascii_case))]
    KwOperator,
    #[token("or", ignore(ascii_case))]
    KwOr,
    #[token("order", ignore(ascii_case))]
    KwOrder,
    #[token("others", ignore(ascii_case))]
    KwOthers,
    #[token("outer", ignore(ascii_case))]
    KwOuter,
    #[token("over", ignore(ascii_case))]
    KwOver,
    #[token("parallel", ignore(ascii_case))]
    KwParallel,
    #[token("partition", ignore(ascii_case))]
    KwPartition,
    #[token("plan", ignore(ascii_case))]
    KwPlan,
    #[token("pragma", ignore(ascii_case))]
    KwPragma,
    #[token("preceding", ignore(ascii_case))]
    KwPreceding,
    #[token("precision", ignore(ascii_case))]
    KwPrecision,
    #[token("primary", ignore(ascii_case))]
    KwPrimary,
    #[token("procedure", ignore(ascii_case))]
    KwProcedure,
    #[token("query", ignore(ascii_case))]
    KwQuery,
    #[token("raise", ignore(ascii_case))]
    KwRaise,
    #[token("range", ignore(ascii_case))]
    KwRange,
    #[token("real", ignore(ascii_case))]
    KwReal,
    #[token("recursive", ignore(ascii_case))]
    KwRecursive,
    #[token("references", ignore(ascii_case))]
    KwReferences,
    #[token("regexp", ignore(ascii_case))]
    KwRegexp,
    #[token("reindex", ignore(ascii_case))]
    KwReindex,
    #[token("release", ignore(ascii_case))]
    KwRelease,
    #[token("rename", ignore(ascii_case))]
    KwRename,
    #[token("replace", ignore(ascii_case))]
    KwReplace,
    #[token("restrict", ignore(ascii_case))]
    KwRestrict,
    #[token("returning", ignore(ascii_case))]
    KwReturning,
    #[token("returns", ignore(ascii_case))]
    KwReturns,
    #[token("revoke", ignore(ascii_case))]
    KwRevoke,
    #[token("right", ignore(ascii_case))]
    KwRight,
    #[token("rollback", ignore(ascii_case))]
    KwRollback,
    #[token("row", ignore(ascii_case))]
    KwRow,
    #[token("rows", ignore(ascii_case))]
    KwRows,
    #[token("safe", ignore(ascii_case))]
    KwSafe,
    #[token("savepoint", ignore(ascii_case))]
    KwSavepoint,
    #[token("schema", ignore(ascii_case))]
    KwSchema,
    #[token("select", ignore(ascii_case))]
    KwSelect,
    #[token("sequence", ignore(ascii_case))]
    KwSequence,
    #[token("set", ignore(ascii_case))]
    KwSet,
    #[token("smallint", ignore(ascii_case))]
    KwSmallint,
    #[token("stable", ignore(ascii_case))]
    KwStable,
    #[token("strict", ignore(ascii_case))]
    KwStrict,
    #[token("table", ignore(ascii_case))]
    KwTable,
    #[token("temp", ignore(ascii_case))]
    KwTemp,
    #[token("temporary", ignore(ascii_case))]
    KwTemporary,
    #[token("text", ignore(ascii_case))]
    KwText,
    #[token("then", ignore(ascii_case))]
    KwThen,
    #[token("ties", ignore(ascii_case))]
    KwTies,
    #[token("time", ignore(ascii_case))]
    KwTime,
    #[token("timestamp", ignore(ascii_case))]
    KwTimestamp,
    #[token("to", ignore(ascii_case))]
    KwTo,
    #[token("transaction", ignore(ascii_case))]
    KwTransaction,
    #[token("trigger", ignore(ascii_case))]
    KwTrigger,
    #[token("true", ignore(ascii_case))]
    KwTrue,
    #[token("type", ignore(ascii_case))]
    KwType,
    #[token("unbounded", ignore(ascii_case))]
    KwUnbounded,
    #[token("union", ignore(ascii_case))]
    KwUnion,
    #[token("unique", ignore(ascii_case))]
    KwUnique,
    #[token("update", ignore(ascii_case))]
    KwUpdate,
    #[token("using", ignore(ascii_case))]
    KwUsing,
    #[token("vacuum", ignore(ascii_case))]
    KwVacuum,
    #[token("values", ignore(ascii_case))]
    KwValues,
    #[token("varchar", ignore(ascii_case))]
    KwVarchar,
    #[token("view", ignore(ascii_case))]
    KwView,
    #[token("virtual", ignore(ascii_case))]
    KwVirtual,
    #[token("volatile", ignore(ascii_case))]
    KwVolatile,
    #[token("when", ignore(ascii_case))]
    KwWhen,
    #[token("where", ignore(ascii_case))]
    KwWhere,
    #[token("window", ignore(ascii_case))]
    KwWindow,
    #[token("with", ignore(ascii_case))]
    KwWith,
    #[token("without", ignore(ascii_case))]
    KwWithout,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token(".")]
    Dot,
    #[token("::")]
    ColonColon,
    #[token(":")]
    Colon,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("=")]
    Eq,
    #[token("<>")]
    LtGt,
    #[token("!=")]
    BangEq,
    #[token("<")]
    Lt,
    #[token("<=")]
    LtEq,
    #[token(">")]
    Gt,
    #[token(">=")]
    GtEq,
    #[token("||")]
    PipePipe,
    #[token("|")]
    Pipe,
    #[token("&")]
    Amp,
    #[token("~")]
    Tilde,
    #[token("^")]
    Caret,
    #[token("@")]
    At,
    #[token("#")]
    Hash,
    #[token("?")]
    Question,
    #[token("!")]
    Bang,
    #[token("$")]
    Dollar,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(r"\")]
    Backslash,
    #[regex("[A-Za-z_][A-Za-z0-9_$]*")]
    Ident,
    #[regex(r#""([^"]|"")*""#)]
    QuotedIdent,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    Number,
    #[regex("'([^']|'')*'")]
    Str,
    #[regex(r"\$(?<tag>([A-Za-z_][A-Za-z0-9_]*)?)\$", until = "${tag}$")]
    DollarStr,
}
