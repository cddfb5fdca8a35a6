using static BinSketch.Formats.Tagged.NamedColumn;

namespace BinSketch.Formats.Tagged;

/// <summary>The columns of contacts.</summary>
internal static class ContactColumns
{
    public const string Name = "name";
    public const string Email = "email";
    public const string Phone = "phone";
    public const string Organization = "organization";
    public const string Address = "address";
    public const string Birthday = "birthday";
    public const string Url = "url";
    public const string Note = "note";

    public static readonly NamedColumn[] Vcard =
    [
        First(Name, "FN", "N"),
        All(Email, "EMAIL"),
        All(Phone, "TEL"),
        All(Organization, "ORG"),
        All("title", "TITLE"),
        All(Address, "ADR"),
        First(Birthday, "BDAY"),
        All(Url, "URL"),
        All(Note, "NOTE"),
        All("categories", "CATEGORIES"),
        First("uid", "UID"),
    ];
}
