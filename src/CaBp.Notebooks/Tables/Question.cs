using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tables;

/// <summary>A sheet, or a row, column or cell of it.</summary>
/// <param name="Source">The sheet.</param>
/// <param name="Within">The row or column, as messages name it.</param>
/// <param name="Row">The row's number.</param>
/// <param name="Column">The column, from 0.</param>
internal sealed record Place(string Source, string? Within = null, long? Row = null, int? Column = null)
{
    public static Place Of(Sheet sheet) => new(sheet.Source);

    public static Place OfRow(Sheet sheet, long row) => new(sheet.Source, sheet.RowPlace(row), row);

    public static Place OfColumn(Sheet sheet, int column) => new(sheet.Source, sheet.ColumnPlace(column), null, column);

    public static Place OfCell(Sheet sheet, long row, int column) =>
        new(sheet.Source, sheet.Place(row, column), row, column);

    /// <summary>A cell of the sheet's current row.</summary>
    public static Place OfCell(Sheet sheet, int column) => OfCell(sheet, sheet.Row, column);

    /// <summary>Ends the reading at this place, with any answers that would let it go on.</summary>
    public InvalidDataException Refuse(string cause, params IEnumerable<Answer> answers) =>
        Question.Refuse(new Question(this, "", cause, [.. answers]));

    public override string ToString() => Within is null ? Source : $"{Source}, {Within}";
}

/// <summary>One way to settle a question.</summary>
/// <param name="Meaning">A clause that can follow "if", such as "it is a choice".</param>
/// <param name="Settings">The options that say so, with at most one blank.</param>
internal sealed record Answer(string Meaning, params Setting[] Settings)
{
    private const int MostTyped = 15;

    public bool HasBlank => Array.Exists(Settings, setting => setting.Blank != Blank.None);

    public static Answer LeaveOut(params IEnumerable<string> names) =>
        new(names.Count() == 1 ? "it is to be left out" : "they are to be left out", [.. names.Select(Setting.Ignore)]);

    public static Answer IsSame(string spelling, string name) =>
        new($"{Excerpt.Quoted(spelling)} means {Excerpt.Quoted(name)}", Setting.Same(spelling, name));

    /// <summary>The answer in a list of its own, or else an empty list.</summary>
    public Answer[] If(bool isBorneOut) => isBorneOut ? [this] : [];

    public static Answer Confirm(string subject) => new("that is right", Setting.Keep(subject));

    public static Answer IsMember(string name) => new("it is one like the others", Setting.Keep(name));

    public static Answer Holds(Role role, string heading) =>
        new($"it holds {role.Meaning()}", Setting.For(role, heading));

    /// <summary>For a few machines, limits can be typed.</summary>
    public static Answer[] EachHasItsOwn(Role role, IReadOnlyList<string> names) =>
        new Answer($"{role.Meaning()} differs", Setting.AnyNumberForEach(role, names.Take(MostTyped))).If(
            names.Count is > 1 and <= MostTyped && !names.Any(name => name.AsSpan().ContainsAny('=', '\n'))
        );

    /// <summary>Each way in which a line of figures could speak of a side, the likeliest first.</summary>
    public static IEnumerable<Answer> Holds(IEnumerable<Role> roles, string heading)
    {
        var exactly = new Answer(
            "it holds how many each must take",
            Setting.For(Role.Lower, heading),
            Setting.For(Role.Upper, heading)
        );
        return [.. roles.Select(role => Holds(role, heading)), .. exactly.If(Side.Machines.Roles.All(roles.Contains))];
    }

    public static IEnumerable<Answer> WhichHolds(Role role, IEnumerable<string> headings) =>
        headings.Select(heading => new Answer(
            $"{Excerpt.Quoted(heading)} holds {role.Meaning()}",
            Setting.For(role, heading)
        ));
}

/// <summary>Something that a table leaves open.</summary>
/// <param name="Place">Where it arises.</param>
/// <param name="Subject">The name that it is about. One question is asked of a name, and none of a kept one.</param>
/// <param name="Text">What was found, and how it was taken.</param>
/// <param name="Answers">The likeliest comes first.</param>
internal sealed record Question(Place Place, string Subject, string Text, params Answer[] Answers)
{
    /// <summary>The stated option of which the text speaks. The text then lacks its subject.</summary>
    public Setting? About { get; init; }

    /// <summary>Further names that it covers.</summary>
    public IReadOnlyList<string> AlsoAbout { get; init; } = [];

    /// <summary>Whether it is asked only along with others. Most tables leave it open, and are read rightly.</summary>
    public bool IsAside { get; init; }

    public IEnumerable<string> Subjects => AlsoAbout.Prepend(Subject);

    /// <summary>Ends the reading, which cannot go on until these are answered.</summary>
    public static InvalidDataException Refuse(params IEnumerable<Question> questions)
    {
        var open = new OpenQuestionsException([.. questions]);
        return new(open.Message, open);
    }
}

/// <summary>The cause of a refusal, as data. Whoever started the reading words its answers.</summary>
internal sealed class OpenQuestionsException(Question[] questions)
    : Exception($"{questions[0].Place}: {questions[0].Text}")
{
    public Question[] Questions => questions;
}
