using static BinSketch.Formats.Tagged.ContactColumns;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// A contact is the words of its name, a mark for the whole name, and a mark for each detail. Colleagues and relatives
/// share an organization or an address, so those are equal only under the same name. Namesakes without such details
/// differ by their URLs and notes.
/// </summary>
internal sealed class ContactText()
    : DefaultText(
        [Name, Email, Phone, Organization, Address, Birthday],
        "The contacts were compared by the words of the name, and by each whole e-mail address, phone number, "
            + "organization, address and birthday."
    )
{
    /// <summary>The digits before these are a country's code or a trunk prefix, which a number may lack.</summary>
    private const int PhoneDigits = 9;

    public override string Of(IReadOnlyDictionary<string, string> cells, KeyValuePair<string, string>[] all)
    {
        var name = cells.GetValueOrDefault(Name, "");
        var person = string.Join(' ', WordsOf(name).Order(StringComparer.Ordinal));
        IEnumerable<string> marks =
        [
            .. Values(Name).Take(1).Select(_ => Mark(Name, person.Length > 0 ? person : name)),
            .. Values(Email).Select(email => Mark(Email, email.ToLowerInvariant())),
            .. Values(Phone).Select(LastDigits).Where(digits => digits != "").Select(digits => Mark(Phone, digits)),
            .. Personal(Organization),
            .. Personal(Address),
            .. Personal(Birthday),
            .. Columns.Skip(1).Any(cells.ContainsKey) ? [] : Personal(Url).Concat(Personal(Note)),
        ];
        return $"{name}\n{string.Join(' ', marks)}";

        string[] Values(string column) => cells.GetValueOrDefault(column)?.Split(TaggedRecord.Separator) ?? [];

        IEnumerable<string> Personal(string column) =>
            Values(column).Select(value => Mark(column, $"{person}\n{Normalised(value)}"));
    }

    private static string LastDigits(string phone) => string.Concat(phone.Where(char.IsDigit).TakeLast(PhoneDigits));
}
