namespace BinSketch;

/// <summary>
/// The codes of errors and notes, which programs get in camel case. A released code keeps its name. Add one only
/// where a program could do more with it than with the general code and the remedies.
/// </summary>
internal enum NoticeCode
{
    // The general codes, in the order of ErrorKind.
    Invalid,
    NotFound,
    Conflict,
    TooLarge,
    Unavailable,
    Busy,

    // The general codes of a front end: a missing or wrong key, a wrong command line, a bug, and any other failure.
    Unauthorized,
    Usage,
    Internal,
    Failed,

    // The general code of a note, which is the last of the general codes.
    Note,

    // Errors.
    UnknownName,
    CollectionNotFound,
    DocumentNotFound,
    IncompatibleCollections,
    TooManyPairs,
    ListingTooSlow,
    AmbiguousFile,
    BadRecord,
    Loading,
    ContentNotKept,

    // Notes.
    FormatGuessed,
    EncodingGuessed,
    HeaderGuessed,
    ColumnsGuessed,
    LooksLikeBits,
    FolderReadAsTexts,
    IdsReplaced,
    IdsQualified,
    SymbolsIgnored,
    NothingFound,
    OutputReplaced,
    SettingsReplaced,

    // The notes that give the profile of a file.
    CompareNames,
    CompareTexts,
    CompareLongTexts,
    CompareBaskets,
    CompareCategories,
}
