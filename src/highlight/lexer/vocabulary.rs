//! The words of each language, with spaces between them. Lists that build on another, as that of
//! C++ does on that of C, hold only the words that they add.

use super::language::Vocabulary;
use super::language::Word::{
    Constant, Definer, EscapePrefix, Keyword, Prefix, RawPrefix, Soft, TemplatePrefix, Type,
};

pub const RUST: Vocabulary = &[
    (Keyword, "as async await break const continue crate do dyn else enum extern for if impl in \
        let loop match mod move mut pub ref return self Self static struct super trait try type \
        typeof unsafe use where while yield"),
    (Definer, "fn"),
    (Soft, "abstract auto box default final gen macro union virtual"),
    (Type, "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize"),
    (Constant, "true false"),
    (Prefix, "b c"),
    (RawPrefix, "r br cr"),
];

pub const C: Vocabulary = &[
    (Keyword, "alignas alignof asm auto break case const constexpr continue default do else enum \
        extern for goto if inline register restrict return sizeof static static_assert struct \
        switch thread_local typedef typeof union volatile while _Alignas _Alignof _Atomic \
        _Generic _Noreturn _Static_assert _Thread_local __asm __asm__ __attribute__ __inline \
        __inline__ __volatile__ __declspec __cdecl __stdcall"),
    (Type, "bool char double float int long short signed unsigned void _Bool _Complex size_t \
        ssize_t ptrdiff_t off_t pid_t time_t wchar_t char8_t char16_t char32_t intptr_t \
        uintptr_t intmax_t uintmax_t int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t \
        uint64_t clock_t mode_t jmp_buf va_list __int128"),
    (Constant, "true false nullptr"),
    (Prefix, "L u U u8"),
];

pub const CPP: Vocabulary = &[
    (Keyword, "and catch class co_await co_return co_yield concept const_cast consteval \
        constinit decltype delete dynamic_cast explicit export final friend mutable namespace \
        new noexcept not operator or override private protected public reinterpret_cast requires \
        static_cast template this throw try typeid typename using virtual"),
    (Keyword, "and_eq bitand bitor compl not_eq or_eq xor xor_eq"),
    (Soft, "import module"),
    (RawPrefix, "R LR uR UR u8R"),
];

pub const C_SHARP: Vocabulary = &[
    (Keyword, "abstract as async await base break case catch checked class const continue \
        default delegate do else enum event explicit extern finally fixed for foreach get goto \
        if implicit in init interface internal is lock nameof namespace new operator out \
        override params private protected public readonly ref return sealed set sizeof \
        stackalloc static struct switch this throw try typeof unchecked unsafe using var virtual \
        volatile while yield"),
    (Soft, "and ascending by descending equals from global group into join let not on or orderby \
        partial record required select when where with"),
    (Type, "bool byte char decimal double dynamic float int long nint nuint object sbyte short \
        string uint ulong ushort void"),
    (Constant, "true false null"),
];

pub const GO: Vocabulary = &[
    (Keyword, "break case chan const continue default defer else fallthrough for func go goto if \
        import interface map package range return select struct switch type var"),
    (Type, "any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 \
        int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr"),
    (Constant, "true false nil iota"),
];

pub const JAVA: Vocabulary = &[
    (Keyword, "abstract assert break case catch class continue default do else enum extends \
        final finally for if implements import instanceof interface native new package private \
        protected public return static strictfp super switch synchronized this throw throws \
        transient try volatile while"),
    (Soft, "exports module permits record requires sealed var yield"),
    (Type, "boolean byte char double float int long short void"),
    (Constant, "true false null"),
];

pub const JAVASCRIPT: Vocabulary = &[
    (Keyword, "async await break case catch class const constructor continue debugger default \
        delete do else export extends finally for if import in instanceof let new return static \
        switch throw try typeof var void while with yield"),
    (Definer, "function"),
    (Soft, "as from get of set using"),
    (Constant, "true false null undefined NaN Infinity this super"),
];

pub const TYPESCRIPT: Vocabulary = &[
    (Keyword, "abstract enum implements interface keyof private protected public readonly \
        satisfies"),
    (Soft, "asserts declare infer is module namespace override type"),
    (Type, "any bigint boolean never number object string symbol unknown"),
];

pub const PYTHON: Vocabulary = &[
    (Keyword, "and as assert async await break class continue del elif else except finally for \
        from global if import in is lambda nonlocal not or pass raise return try while with \
        yield"),
    (Definer, "def"),
    (Soft, "case match print type"),
    (Constant, "True False None"),
    (Prefix, "b B r R u U br rb bR Br BR rB Rb RB ur"),
    (TemplatePrefix, "f F t fr rf"),
];

pub const RUBY: Vocabulary = &[
    (Keyword, "alias and attr_accessor attr_reader attr_writer begin break case catch class \
        defined do else elsif end ensure extend for if in include loop module module_function \
        next not or private protected public raise redo require require_relative rescue retry \
        return self super then throw undef unless until when while yield"),
    (Definer, "def"),
    (Constant, "true false nil"),
];

pub const PHP: Vocabulary = &[
    (Keyword, "abstract and as break case catch class clone const continue declare default die \
        do echo else elseif empty endfor endforeach endif endswitch endwhile exit extends final \
        finally fn for foreach global goto if implements include include_once instanceof \
        insteadof interface isset list match namespace new or parent print private protected \
        public readonly require require_once return self static switch throw trait try unset use \
        var while xor yield"),
    (Definer, "function"),
    (Soft, "enum from"),
    (Type, "array bool callable float int iterable mixed never object string void"),
    (Constant, "true false null"),
];

pub const SQL: Vocabulary = &[
    (Keyword, "add after all alter always analyze and any as asc auto_increment autoincrement \
        before begin between both by call cascade case cast change charset check collate column \
        columns commit concurrently conflict constraint copy create cross current cursor \
        database databases declare default deferrable deferred delete delimiter desc describe \
        distinct do drop each else elsif end engine escape except exception execute exists \
        explain extension fetch filter first following for foreign from full function generated \
        grant group having identity if ignore ilike in including index inner insert intersect \
        into is isnull isolation join key language last lateral left like limit local lock \
        locked loop match matched materialized merge modify natural no not nothing notnull \
        nowait nulls of offset on only option or order out outer over owner partition pragma \
        preceding prepare primary privileges procedure raise read recursive references rename \
        repeat replace restart restrict return returning returns revoke right rollback row rows \
        savepoint schema select sequence set share show skip table tables temp temporary then to \
        top transaction trigger truncate unbounded union unique unsigned update use using vacuum \
        values view virtual when where while window with without write zone"),
    (Soft, "comment global level role session start type user"),
    (Type, "array bigint bigserial binary bit blob bool boolean bytea char character date \
        datetime day decimal double enum float hour int integer interval json jsonb minute month \
        numeric nvarchar precision real second serial smallint text time timestamp timestamptz \
        tinyint uuid varchar varying year"),
    (Constant, "current_date current_time current_timestamp current_user false null true"),
    (Prefix, "b n x"),
    (EscapePrefix, "e"),
];

/// In a shell, the words that a name and `in` follow count as definers.
pub const SHELL: Vocabulary = &[
    (Keyword, "break continue do done elif else esac fi function if return then time until while"),
    (Definer, "case for select"),
];

/// The words of JSON, TOML and YAML.
pub const DATA: Vocabulary = &[
    (Constant, "true false null"),
];
