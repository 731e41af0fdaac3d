<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="matrosov2019_lattice" id="matrosov2019_lattice" name="Matrosov et al. 2019: one compartment of the lattice (corrected)" substanceUnits="substance" timeUnits="second" volumeUnits="litre" areaUnits="area" lengthUnits="length" extentUnits="extent">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Status: corrected. This is one compartment of the 30 by 30 lattice of Matrosov et al. 2019 (doi:10.1007/978-3-030-00817-8_6), Eqs 21-23 and Fig. 5 of the arXiv version. Diffusion and the random kicks of IP3 are not part of this file, so on its own the compartment comes to rest. No value is fitted. </p>
        <p>IP3 degradation is subtracted, where Eq. 23 adds it. O_2 is 0.14 per uM per s (printed: 0.1335) and Omega_2 is 0.14686 per s (0.14), as in the two-compartment model. The initial state is assumed. We read Eq. 23 as having no steady production of IP3. The lattice then has almost no calcium events, which may be the fault of that reading. Raising I_0 restores such production and gives events, but not the exponents of Fig. 5D. </p>
      </body>
    </notes>
    <annotation>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description rdf:about="#matrosov2019_lattice">
          <bqbiol:isDescribedBy>
            <rdf:Bag>
              <rdf:li rdf:resource="https://identifiers.org/doi:10.1007/978-3-030-00817-8_6"/>
            </rdf:Bag>
          </bqbiol:isDescribedBy>
          <bqbiol:isVersionOf>
            <rdf:Bag>
              <rdf:li rdf:resource="https://identifiers.org/GO:0019722"/>
            </rdf:Bag>
          </bqbiol:isVersionOf>
          <bqbiol:isPartOf>
            <rdf:Bag>
              <rdf:li rdf:resource="https://identifiers.org/CL:0000127"/>
            </rdf:Bag>
          </bqbiol:isPartOf>
        </rdf:Description>
      </rdf:RDF>
    </annotation>
    <listOfUnitDefinitions>
      <unitDefinition id="substance">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="extent">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="length">
        <listOfUnits>
          <unit kind="metre" exponent="1" scale="-6" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="uM">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
          <unit kind="litre" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="uM_per_s">
        <listOfUnits>
          <unit kind="mole" exponent="1" scale="-6" multiplier="1"/>
          <unit kind="litre" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_s">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_uM_per_s">
        <listOfUnits>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
          <unit kind="mole" exponent="-1" scale="-6" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment metaid="matrosov2019_lattice.cytosol" sboTerm="SBO:0000290" id="cytosol" name="cell cytosol" spatialDimensions="3" size="1" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.cytosol">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005829"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
      <compartment metaid="matrosov2019_lattice.er" sboTerm="SBO:0000290" id="er" name="endoplasmic reticulum" spatialDimensions="3" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.er">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005783"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species metaid="matrosov2019_lattice.C" sboTerm="SBO:0000327" id="C" name="cytosolic calcium" compartment="cytosol" initialConcentration="0.07" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.C">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_lattice.I" sboTerm="SBO:0000247" id="I" name="cytosolic IP3" compartment="cytosol" initialConcentration="0.16" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.I">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:16595"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_lattice.C_ER" sboTerm="SBO:0000327" id="C_ER" name="ER calcium" compartment="er" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.C_ER">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
    </listOfSpecies>
    <listOfParameters>
      <parameter sboTerm="SBO:0000196" id="C_T" name="total free calcium per cytosolic volume" value="2" units="uM" constant="true"/>
      <parameter id="rho_A" name="ratio of ER volume to cytosolic volume" value="0.185" units="dimensionless" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="Omega_C" name="maximal rate constant of calcium release" value="6" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="Omega_L" name="rate constant of the ER leak" value="0.11" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000186" id="O_P" name="maximal rate of SERCA" value="2.2" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000194" id="K_P" name="calcium for half activation of SERCA" value="0.1" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="d1" name="IP3 dissociation constant of the uninhibited receptor" value="0.13" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="d2" name="calcium dissociation constant for inactivation" value="1.049" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="d3" name="IP3 dissociation constant of the inhibited receptor" value="0.9434" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000282" id="d5" name="calcium dissociation constant for activation" value="0.082" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="O_2" name="rate constant of inhibitory calcium binding" value="0.14" units="per_uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="Omega_2" name="rate constant of inhibitory calcium unbinding" value="0.14686" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="O_l" name="rate of constant calcium influx" value="0.025" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000186" id="O_s" name="maximal rate of IP3-dependent calcium influx" value="0.2" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000194" id="K_s" name="IP3 for half activation of calcium influx" value="1" units="uM" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="Omega_s" name="rate constant of calcium efflux" value="0.5" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="Omega_I" name="rate constant of IP3 degradation" value="1" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000196" id="I_0" name="resting IP3" value="0.16" units="uM" constant="true"/>
      <parameter id="h" name="fraction of IP3 receptors not inactivated" value="0.8" units="dimensionless" constant="false"/>
      <parameter id="m_inf" name="activation of IP3 receptors" units="dimensionless" constant="false"/>
      <parameter id="h_inf" name="steady fraction of IP3 receptors not inactivated" units="dimensionless" constant="false"/>
      <parameter id="Omega_h" name="relaxation rate of IP3 receptor inactivation" units="per_s" constant="false"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="er">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> rho_A </ci>
            <ci> cytosol </ci>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="C_ER">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <minus/>
              <ci> C_T </ci>
              <ci> C </ci>
            </apply>
            <ci> rho_A </ci>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="h">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> Omega_h </ci>
            <apply>
              <minus/>
              <ci> h_inf </ci>
              <ci> h </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <assignmentRule variable="m_inf">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <divide/>
                <ci> C </ci>
                <apply>
                  <plus/>
                  <ci> C </ci>
                  <ci> d5 </ci>
                </apply>
              </apply>
              <ci> I </ci>
            </apply>
            <apply>
              <plus/>
              <ci> I </ci>
              <ci> d1 </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="h_inf">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> d2 </ci>
              <apply>
                <plus/>
                <ci> I </ci>
                <ci> d1 </ci>
              </apply>
            </apply>
            <apply>
              <plus/>
              <apply>
                <times/>
                <ci> d2 </ci>
                <apply>
                  <plus/>
                  <ci> I </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> I </ci>
                  <ci> d3 </ci>
                </apply>
                <ci> C </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="Omega_h">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> Omega_2 </ci>
                <apply>
                  <plus/>
                  <ci> I </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> I </ci>
                <ci> d3 </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <ci> O_2 </ci>
              <ci> C </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction metaid="matrosov2019_lattice.J_r" sboTerm="SBO:0000655" id="J_r" name="release through IP3 receptors" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_r">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005220"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <ci> Omega_C </ci>
              <apply>
                <power/>
                <ci> m_inf </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <power/>
                <ci> h </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_lattice.J_l" sboTerm="SBO:0000655" id="J_l" name="leak from the ER" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_l">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0051209"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <ci> Omega_L </ci>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_lattice.J_p" sboTerm="SBO:0000655" id="J_p" name="uptake by SERCA" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_p">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C_ER" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol </ci>
                <ci> O_P </ci>
                <apply>
                  <power/>
                  <ci> C </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
              <apply>
                <plus/>
                <apply>
                  <power/>
                  <ci> C </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
                <apply>
                  <power/>
                  <ci> K_P </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_lattice.J_in" sboTerm="SBO:0000655" id="J_in" name="calcium influx" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_in">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0006816"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="C" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <apply>
                <plus/>
                <ci> O_l </ci>
                <apply>
                  <divide/>
                  <apply>
                    <times/>
                    <ci> O_s </ci>
                    <apply>
                      <power/>
                      <ci> I </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                  </apply>
                  <apply>
                    <plus/>
                    <apply>
                      <power/>
                      <ci> I </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                    <apply>
                      <power/>
                      <ci> K_s </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                  </apply>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_lattice.J_out" sboTerm="SBO:0000655" id="J_out" name="calcium efflux" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_out">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <ci> Omega_s </ci>
              <ci> C </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_lattice.J_deg" sboTerm="SBO:0000179" id="J_deg" name="IP3 degradation" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_lattice.J_deg">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0032957"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol </ci>
              <ci> Omega_I </ci>
              <apply>
                <minus/>
                <ci> I </ci>
                <ci> I_0 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
