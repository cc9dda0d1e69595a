"""`analyse`: the analyses of sustainability."""

from pensiondb.cli import analyse_balance, analyse_funded, analyse_generations
from pensiondb.cli.options import group

app = group("Balance sheets, generations and funded pensions.")

app.command()(analyse_balance.balance_sheet)
app.command()(analyse_balance.stationary)
app.command()(analyse_balance.balancing)
app.command()(analyse_generations.generations)
app.command()(analyse_generations.macro)
app.command()(analyse_generations.two_period)
app.command()(analyse_funded.funded)
