using System.Text;
using Dyno.Analysis;

namespace Dyno.Cli.Settings;

/// <summary>Standard input, where a line is an answer to a question and therefore short.</summary>
internal sealed class TypedLines(Stream input) : StreamReader(input)
{
    private const int Longest = 1000;

    private bool afterReturn;

    /// <exception cref="InputException">The line is too long.</exception>
    public override string? ReadLine()
    {
        var line = new StringBuilder();
        var next = Read();
        if (afterReturn && next == '\n')
        {
            next = Read();
        }

        for (; next is not (-1 or '\r' or '\n'); next = Read())
        {
            line.Append((char)next);
            if (line.Length > Longest)
            {
                throw new InputException("line-too-long", $"A line of input may have at most {Longest} characters.");
            }
        }

        afterReturn = next == '\r';
        return next < 0 && line.Length == 0 ? null : line.ToString();
    }
}
