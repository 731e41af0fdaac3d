"""SBML written out by hand at any level, so that no converter has had a part in it."""

import libsbml

LEVELS = [(1, 2), (2, 1), (2, 4), (3, 1), (3, 2)]


def math(formula):
    return libsbml.writeMathMLToString(libsbml.parseL3Formula(formula)).partition("?>")[2]


def listing(kind, items):
    text = "".join(items)
    return f"<listOf{kind}>{text}</listOf{kind}>" if text else ""


class Writer:
    """Elements in the spelling of one level."""

    def __init__(self, level, version):
        self.level, self.version = level, version
        self.key = "name" if level == 1 else "id"

    def _constant(self, constant):
        return "" if self.level == 1 else f' constant="{str(constant).lower()}"'

    def compartment(self, name, size, constant=True):
        attribute = "volume" if self.level == 1 else 'spatialDimensions="3" size'
        return f'<compartment {self.key}="{name}" {attribute}="{size!r}"{self._constant(constant)}/>'

    def species(self, name, compartment, amount):
        flags = ' hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"' * (self.level == 3)
        return f'<species {self.key}="{name}" compartment="{compartment}" initialAmount="{amount!r}"{flags}/>'

    def parameter(self, name, value, constant=True):
        return f'<parameter {self.key}="{name}" value="{value!r}"{self._constant(constant)}/>'

    def rule(self, name, formula, rate=False, of="parameter"):
        if self.level > 1:
            tag = "rateRule" if rate else "assignmentRule"
            return f'<{tag} variable="{name}">{math(formula)}</{tag}>'
        tag = "parameterRule name" if of == "parameter" else "compartmentVolumeRule compartment"
        return f'<{tag}="{name}" formula="{formula}" type="{"rate" if rate else "scalar"}"/>'

    def reference(self, species, attributes='stoichiometry="1"', inner=""):
        fixed = ' constant="true"' * (self.level == 3 and "constant" not in attributes)
        return f'<speciesReference species="{species}" {attributes}{fixed}>{inner}</speciesReference>'

    def reaction(self, name, reactants, products, rate, **local):
        tag = "localParameter" if self.level == 3 else "parameter"
        entries = [f'<{tag} {self.key}="{key}" value="{value!r}"/>' for key, value in local.items()]
        law = f' formula="{rate}">' if self.level == 1 else f">{math(rate)}"
        fast = ' fast="false"' * ((self.level, self.version) == (3, 1))
        return (
            f'<reaction {self.key}="{name}" reversible="false"{fast}>'
            f"{listing('Reactants', reactants)}{listing('Products', products)}"
            f"<kineticLaw{law}{listing(tag[0].upper() + tag[1:] + 's', entries)}</kineticLaw></reaction>"
        )

    def document(self, **lists):
        """The lists by their names in SBML, in its order."""
        ending = {1: "", 2: f"/version{self.version}" * (self.version > 1), 3: f"/version{self.version}/core"}
        return (
            f'<sbml xmlns="http://www.sbml.org/sbml/level{self.level}{ending[self.level]}" level="{self.level}" '
            f'version="{self.version}"><model {self.key}="m">'
            f"{''.join(listing(kind, items) for kind, items in lists.items())}</model></sbml>"
        )
