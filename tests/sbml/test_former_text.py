import libsbml
from oracles import swelling

from castd._models.former import former_source
from castd._models.loading import resolve_model


def test_the_text_by_which_older_checkpoints_name_a_model(tmp_path):
    """That was libSBML's own, in the file's level and with local parameters promoted."""
    path = tmp_path / "m.xml"
    path.write_text(swelling.written((2, 4), swelling.Values(2, 1, 1, 1, 1, 1)))
    document, properties = libsbml.readSBMLFromFile(str(path)), libsbml.ConversionProperties()
    properties.addOption("promoteLocalParameters", True)
    assert document.convert(properties) == libsbml.LIBSBML_OPERATION_SUCCESS
    model = resolve_model(path)
    assert former_source(model) == libsbml.writeSBMLToString(document) != model.source
    path.write_text(swelling.written((2, 4), swelling.Values(3, 1, 1, 1, 1, 1)))
    assert former_source(model) is None
