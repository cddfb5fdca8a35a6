using static BinSketch.Formats.Readers.Messages;

namespace BinSketch.Formats.Detecting;

/// <summary>
/// Guesses what a table without a text holds, where the caller has not said that it is categories. The result is the
/// options that state it. A guess is a note, and a real ambiguity an error.
/// </summary>
/// <param name="id">The column of the ids, if there is one.</param>
/// <param name="columns">Those that would be categories.</param>
/// <param name="options">The caller's choices.</param>
/// <param name="notes">Receives the guesses.</param>
internal sealed class RoleGuesser(
    ColumnSample? id,
    List<ColumnSample> columns,
    ImportOptions options,
    List<Notice> notes
)
{
    private static readonly Wording AsCategories = $"{Set("categories", "true")} to compare whole cells";

    private ImportOptions _options = options;

    /// <summary>A caller who says csv gets neither bits nor long, but a note.</summary>
    private bool MayChangeFormat => _options.Format != FileFormat.Csv;

    /// <param name="isMovieLens">Whether the delimiter is that of MovieLens, whose columns have no names.</param>
    public ImportOptions Guess(bool isMovieLens)
    {
        if (GuessLong(isMovieLens) is { } asLong)
        {
            return asLong;
        }

        SetKeysAside();
        if ((GuessBitStrings() ?? GuessBits() ?? GuessLists()) is { } asSets)
        {
            return asSets;
        }

        RefuseWhatIsNoCategory();
        notes.Add(
            NoticeCode.ColumnsGuessed,
            $"The table has no column 'text', so its cells were read as categories. Set {Option("textColumn")} to "
                + $"compare the words of some columns."
        );
        NoteWhatHidesDuplicates();
        return _options;
    }

    /// <summary>A text is better compared by its words, and a key or a time stamp is better left out.</summary>
    private void NoteWhatHidesDuplicates()
    {
        const int MinRows = 10;
        if (columns.Count < 2 || columns[0].Cells.Length < MinRows)
        {
            return;
        }

        var unique = columns.FindAll(column => column.AllDiffer) is [var only] ? only : null;
        var texts = columns.FindAll(column =>
            column.HoldsNames && (column == unique || (column.MostlyDiffers && Prose.IsTextName(column.Name)))
        );
        if (texts is [var text, ..] && !text.HoldsKeys)
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"{text.Quoted} looks like text, and only equal cells of it match. Set {AsText(texts)}."
            );
        }
        else if (unique is not null && ColumnAdvice.MayBeIgnored(unique, columns))
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"{unique.Quoted} differs in each of the first rows, which hides duplicates. "
                    + $"Set {Set("ignoreColumn", unique.Name)} to leave it out."
            );
        }
    }

    private ImportOptions? GuessLong(bool isMovieLens)
    {
        var owner = id ?? (isMovieLens || columns[0].IsNamedAsOwner ? columns[0] : null);
        var others = columns.FindAll(column => column != owner);
        if (
            owner is null
            || others is []
            || others.TrueForAll(column => column.HoldsBits)
            || others.Exists(column =>
                column.HoldsBracketedLists || column.HoldsJoinedLists || column.BitStringLength > 0
            )
        )
        {
            return null;
        }

        // A row that is merely repeated is a duplicate, and says nothing.
        var rows = owner
            .Cells.Select((cell, row) => string.Join('\0', others.Select(column => column.Cells[row]).Append(cell)))
            .Distinct()
            .Count();
        var named = others.Find(column => column.IsNamedAsItem);
        var repeatsOften = rows >= 4 && 2 * rows >= 3 * owner.Distinct;
        var repeatsAtAll = rows > owner.Distinct && owner.Values.Count == owner.Cells.Length;
        if (!(repeatsOften && repeatsAtAll) && !(repeatsAtAll && named is not null && others.Count <= 3))
        {
            return null;
        }

        var items = named ?? others[0];
        Wording setting =
            $"{Set("format", "long")}, {Set("idColumn", owner.Name)} and {Set("itemsColumn", items.Name)} "
            + $"if it has a row for each id and item";
        if (MayChangeFormat && (others.Count == 1 || isMovieLens))
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"{owner.Quoted} repeats, so the rows of each were read as one set of {items.Quoted}. Set "
                    + $"{Set("categories", "true")} if each row is a record."
            );
            return _options with { Format = FileFormat.Long, IdColumn = owner.Name, ItemsColumn = items.Name };
        }

        if (MayChangeFormat && (named is not null || id is not null))
        {
            throw Ambiguous(setting, $"{Set("categories", "true")} if each row is a record");
        }

        notes.Add(
            NoticeCode.ColumnsGuessed,
            $"{owner.Quoted} repeats, and each row was read as a record. Set {setting}."
        );
        return null;
    }

    /// <summary>A key differs in every row, so comparing it would hide every duplicate.</summary>
    private void SetKeysAside()
    {
        var keysAreOurs = _options.MetadataColumns.Count == 0;
        var keys = columns.FindAll(column =>
            column.IsNamedAsIndex && column.HoldsNumbers && 2 * column.Distinct > column.Cells.Length
        );
        var rest = columns.Except(keys).ToList();
        if (id is null && keysAreOurs && rest.Count > 1)
        {
            var named = rest.Find(column =>
                column.IsNamedAsKey && column.Cells.Length >= 3 && 10 * column.Distinct >= 9 * column.Cells.Length
            );
            var labelsBits =
                rest[0].AllDiffer
                && !rest[0].HoldsBits
                && rest.Count > 2
                && rest[1..].TrueForAll(column => column.HoldsBits);
            var first = (rest[0].HoldsSerials && rest[0].BitStringLength == 0) || labelsBits ? rest[0] : null;
            keys.AddRange(new[] { named ?? first }.OfType<ColumnSample>());
        }

        foreach (var key in keys.Count < columns.Count ? keys : [])
        {
            columns.Remove(key);
            _options = _options with { MetadataColumns = [.. _options.MetadataColumns, key.Name] };
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"{key.Quoted} looks like a key, so it was kept as metadata and not compared. Set "
                    + $"{Set("idColumn", key.Name)} to use it as the id, or {Set("categories", "true")} to compare "
                    + $"it."
            );
        }
    }

    private ImportOptions? GuessBitStrings()
    {
        // A short one among many columns is a code like any other.
        var found = columns.FindAll(column => column.BitStringLength > (columns.Count <= 3 ? 0 : 31));
        if (found is [] || !MayChangeFormat)
        {
            if (found is [var first, ..])
            {
                notes.Add(
                    NoticeCode.ColumnsGuessed,
                    $"{first.Quoted} was compared as whole cells. Set {Set("format", "bits")} to compare its bits."
                );
            }

            return null;
        }

        if (found.Count > 1)
        {
            throw Ambiguous([
                .. found
                    .Take(5)
                    .Select(column =>
                        (Wording)$"{Set("format", "bits")} and {Set("itemsColumn", column.Name)} to compare its bits"
                    ),
                AsCategories,
            ]);
        }

        notes.Add(
            NoticeCode.ColumnsGuessed,
            $"{found[0].Quoted} was read as strings of bits, and no other column was compared. Set {AsCategories}."
        );
        return _options with { Format = FileFormat.Bits, ItemsColumn = found[0].Name };
    }

    private ImportOptions? GuessBits()
    {
        Wording asBits = $"{Set("format", "bits")} if only what is not zero or false should count";
        var flags = columns.FindAll(column =>
            column.HoldsBits || (column.HoldsNumbers && 2 * column.Zeros > column.Values.Count)
        );
        var zeros = flags.Sum(column => column.Zeros);
        if (zeros == 0 || flags.Count < 2)
        {
            return null;
        }

        if (MayChangeFormat && columns.TrueForAll(column => column.HoldsBits))
        {
            notes.Add(
                NoticeCode.ColumnsGuessed,
                $"The table holds only 0 and 1, or true and false, so a row's features are its true columns. Set "
                    + $"{Set("categories", "true")} to count the false ones too."
            );
            return _options with { Format = FileFormat.Bits };
        }

        var isMostlyFlags = flags.Count >= 4 && 3 * flags.Count >= 2 * columns.Count;
        if (MayChangeFormat && isMostlyFlags && 3 * zeros >= 2 * flags.Sum(column => column.Values.Count))
        {
            throw Ambiguous(asBits, $"{Set("categories", "true")} if shared zeros make rows alike");
        }

        if (isMostlyFlags || flags.Count == columns.Count)
        {
            notes.Add(NoticeCode.ColumnsGuessed, $"Zeros were compared like any other value. Set {asBits}.");
        }

        return null;
    }

    private ImportOptions? GuessLists()
    {
        var lists = columns.FindAll(column => column.HoldsBracketedLists || column.HoldsJoinedLists);
        if (lists is [var only] && columns.Count == 1)
        {
            notes.Add(NoticeCode.ColumnsGuessed, $"{only.Quoted} was read as lists of items. Set {AsCategories}.");
            return _options with { ItemsColumn = only.Name };
        }

        lists.RemoveAll(list => !ColumnAdvice.MayStandAlone(list, columns));
        var choices = lists
            .Take(5)
            .Select(column => (Wording)$"{Set("itemsColumn", column.Name)} to compare the items of that list")
            .ToList();
        if (
            MayChangeFormat
            && lists.Exists(column => column.HoldsBracketedLists || Prose.IsTextColumn(column.Name, column.Values))
        )
        {
            List<ColumnSample> texts = [.. FreeText().Except(lists)];
            throw Ambiguous(texts is [] ? [.. choices, AsCategories] : [.. choices, AsText(texts), AsCategories]);
        }

        choices.ForEach(choice =>
            notes.Add(NoticeCode.ColumnsGuessed, $"A column of lists was compared as whole cells. Set {choice}.")
        );
        return null;
    }

    private Wording AsText(List<ColumnSample> texts)
    {
        var chosen = ColumnAdvice.TextOf(texts, columns);
        var settings = Wording.Join(" ", chosen.Select(column => (Wording)$"{Set("textColumn", column.Name)}"));
        return $"{settings} to compare {(chosen.Count == 1 ? "its" : "their")} words";
    }

    private List<ColumnSample> FreeText() => columns.FindAll(column => Prose.IsTextColumn(column.Name, column.Values));

    private void RefuseWhatIsNoCategory()
    {
        if (columns.Find(column => column.HoldsSmiles) is { } smiles)
        {
            throw BinSketchException.Invalid($"{smiles.Quoted} holds {OnSmiles} Or set {AsCategories}.");
        }

        if (FreeText() is [_, ..] texts)
        {
            var text = ColumnAdvice.TextOf(texts, columns)[0];
            var several =
                columns.Count > 1
                    ? (Wording)$" Repeat {Option("textColumn")} to compare several columns as one text."
                    : "";
            throw BinSketchException.Invalid(
                NoticeCode.AmbiguousFile,
                $"The table has no column 'text', and {text.Quoted} looks like free text. Set {AsText(texts)}, or "
                    + $"{AsCategories}.{several}"
            );
        }
    }
}
