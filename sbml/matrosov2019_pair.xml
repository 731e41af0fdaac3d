<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="matrosov2019_pair" id="matrosov2019_pair" name="Matrosov et al. 2019: two coupled compartments (corrected)" substanceUnits="substance" timeUnits="second" volumeUnits="litre" areaUnits="area" lengthUnits="length" extentUnits="extent">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>Status: corrected. These are the two compartments coupled by IP3 diffusion of Matrosov et al. 2019 (doi:10.1007/978-3-030-00817-8_6), Eqs 14-19 and Fig. 4 of the arXiv version. No value is fitted. </p>
        <p>IP3 degradation is subtracted, where Eq. 19 adds it. Four values differ from Table B1: K_delta is 1.1 uM (printed: 0.5), O_2 is 0.14 per uM per s (0.1335), Omega_2 is 0.14686 per s (0.14) and Omega_I is 1/7.143 per s (0.1349). They come from a public implementation of the Ullah 2006 and Kazantsev 2009 model on which the chapter builds; the authors have not confirmed them. The initial state is assumed. </p>
      </body>
    </notes>
    <annotation>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description rdf:about="#matrosov2019_pair">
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
      <compartment metaid="matrosov2019_pair.cytosol1" sboTerm="SBO:0000290" id="cytosol1" name="cell cytosol 1" spatialDimensions="3" size="1" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.cytosol1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005829"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
      <compartment metaid="matrosov2019_pair.er1" sboTerm="SBO:0000290" id="er1" name="endoplasmic reticulum 1" spatialDimensions="3" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.er1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005783"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
      <compartment metaid="matrosov2019_pair.cytosol2" sboTerm="SBO:0000290" id="cytosol2" name="cell cytosol 2" spatialDimensions="3" size="1" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.cytosol2">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005829"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </compartment>
      <compartment metaid="matrosov2019_pair.er2" sboTerm="SBO:0000290" id="er2" name="endoplasmic reticulum 2" spatialDimensions="3" units="litre" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.er2">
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
      <species metaid="matrosov2019_pair.C1" sboTerm="SBO:0000327" id="C1" name="cytosolic calcium 1" compartment="cytosol1" initialConcentration="0.12" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.C1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_pair.I1" sboTerm="SBO:0000247" id="I1" name="cytosolic IP3 1" compartment="cytosol1" initialConcentration="1.14" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.I1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:16595"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_pair.C_ER1" sboTerm="SBO:0000327" id="C_ER1" name="ER calcium 1" compartment="er1" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.C_ER1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_pair.C2" sboTerm="SBO:0000327" id="C2" name="cytosolic calcium 2" compartment="cytosol2" initialConcentration="0.11" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.C2">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:29108"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_pair.I2" sboTerm="SBO:0000247" id="I2" name="cytosolic IP3 2" compartment="cytosol2" initialConcentration="1.13" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.I2">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/CHEBI:16595"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
      </species>
      <species metaid="matrosov2019_pair.C_ER2" sboTerm="SBO:0000327" id="C_ER2" name="ER calcium 2" compartment="er2" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.C_ER2">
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
      <parameter sboTerm="SBO:0000009" id="Omega_I" name="rate constant of IP3 degradation" value="0.139997200055999" units="per_s" constant="true"/>
      <parameter sboTerm="SBO:0000196" id="I_0" name="resting IP3" value="0.16" units="uM" constant="true"/>
      <parameter id="h1" name="fraction of IP3 receptors not inactivated 1" value="0.84" units="dimensionless" constant="false"/>
      <parameter id="m_inf1" name="activation of IP3 receptors 1" units="dimensionless" constant="false"/>
      <parameter id="h_inf1" name="steady fraction of IP3 receptors not inactivated 1" units="dimensionless" constant="false"/>
      <parameter id="Omega_h1" name="relaxation rate of IP3 receptor inactivation 1" units="per_s" constant="false"/>
      <parameter sboTerm="SBO:0000186" id="O_delta" name="maximal rate of IP3 production" value="0.4939" units="uM_per_s" constant="true"/>
      <parameter sboTerm="SBO:0000194" id="K_delta" name="calcium for half activation of PLC delta" value="1.1" units="uM" constant="true"/>
      <parameter id="alpha" name="calcium-dependent share of IP3 production" value="0.8" units="dimensionless" constant="true"/>
      <parameter id="h2" name="fraction of IP3 receptors not inactivated 2" value="0.84" units="dimensionless" constant="false"/>
      <parameter id="m_inf2" name="activation of IP3 receptors 2" units="dimensionless" constant="false"/>
      <parameter id="h_inf2" name="steady fraction of IP3 receptors not inactivated 2" units="dimensionless" constant="false"/>
      <parameter id="Omega_h2" name="relaxation rate of IP3 receptor inactivation 2" units="per_s" constant="false"/>
      <parameter sboTerm="SBO:0000009" id="D" name="rate constant of IP3 diffusion" value="0.25" units="per_s" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="er1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> rho_A </ci>
            <ci> cytosol1 </ci>
          </apply>
        </math>
      </initialAssignment>
      <initialAssignment symbol="er2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> rho_A </ci>
            <ci> cytosol2 </ci>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfRules>
      <assignmentRule variable="C_ER1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <minus/>
              <ci> C_T </ci>
              <ci> C1 </ci>
            </apply>
            <ci> rho_A </ci>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="C_ER2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <minus/>
              <ci> C_T </ci>
              <ci> C2 </ci>
            </apply>
            <ci> rho_A </ci>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="h1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> Omega_h1 </ci>
            <apply>
              <minus/>
              <ci> h_inf1 </ci>
              <ci> h1 </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <assignmentRule variable="m_inf1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <divide/>
                <ci> C1 </ci>
                <apply>
                  <plus/>
                  <ci> C1 </ci>
                  <ci> d5 </ci>
                </apply>
              </apply>
              <ci> I1 </ci>
            </apply>
            <apply>
              <plus/>
              <ci> I1 </ci>
              <ci> d1 </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="h_inf1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> d2 </ci>
              <apply>
                <plus/>
                <ci> I1 </ci>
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
                  <ci> I1 </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> I1 </ci>
                  <ci> d3 </ci>
                </apply>
                <ci> C1 </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="Omega_h1">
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
                  <ci> I1 </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> I1 </ci>
                <ci> d3 </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <ci> O_2 </ci>
              <ci> C1 </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="h2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> Omega_h2 </ci>
            <apply>
              <minus/>
              <ci> h_inf2 </ci>
              <ci> h2 </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <assignmentRule variable="m_inf2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <apply>
                <divide/>
                <ci> C2 </ci>
                <apply>
                  <plus/>
                  <ci> C2 </ci>
                  <ci> d5 </ci>
                </apply>
              </apply>
              <ci> I2 </ci>
            </apply>
            <apply>
              <plus/>
              <ci> I2 </ci>
              <ci> d1 </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="h_inf2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
            <apply>
              <times/>
              <ci> d2 </ci>
              <apply>
                <plus/>
                <ci> I2 </ci>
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
                  <ci> I2 </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <times/>
                <apply>
                  <plus/>
                  <ci> I2 </ci>
                  <ci> d3 </ci>
                </apply>
                <ci> C2 </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <assignmentRule variable="Omega_h2">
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
                  <ci> I2 </ci>
                  <ci> d1 </ci>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> I2 </ci>
                <ci> d3 </ci>
              </apply>
            </apply>
            <apply>
              <times/>
              <ci> O_2 </ci>
              <ci> C2 </ci>
            </apply>
          </apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction metaid="matrosov2019_pair.J_r1" sboTerm="SBO:0000655" id="J_r1" name="release through IP3 receptors 1" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_r1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005220"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
              <ci> Omega_C </ci>
              <apply>
                <power/>
                <ci> m_inf1 </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <power/>
                <ci> h1 </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C1 </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C1 </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_l1" sboTerm="SBO:0000655" id="J_l1" name="leak from the ER 1" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_l1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0051209"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
              <ci> Omega_L </ci>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C1 </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C1 </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_p1" sboTerm="SBO:0000655" id="J_p1" name="uptake by SERCA 1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_p1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C_ER1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol1 </ci>
                <ci> O_P </ci>
                <apply>
                  <power/>
                  <ci> C1 </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
              <apply>
                <plus/>
                <apply>
                  <power/>
                  <ci> C1 </ci>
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
      <reaction metaid="matrosov2019_pair.J_in1" sboTerm="SBO:0000655" id="J_in1" name="calcium influx 1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_in1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0006816"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="C1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I1"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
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
                      <ci> I1 </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                  </apply>
                  <apply>
                    <plus/>
                    <apply>
                      <power/>
                      <ci> I1 </ci>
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
      <reaction metaid="matrosov2019_pair.J_out1" sboTerm="SBO:0000655" id="J_out1" name="calcium efflux 1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_out1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
              <ci> Omega_s </ci>
              <ci> C1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_deg1" sboTerm="SBO:0000179" id="J_deg1" name="IP3 degradation 1" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_deg1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0032957"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="I1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
              <ci> Omega_I </ci>
              <apply>
                <minus/>
                <ci> I1 </ci>
                <ci> I_0 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_delta1" sboTerm="SBO:0000176" id="J_delta1" name="IP3 production by PLC delta 1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_delta1">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0004435"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="I1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="C1"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol1 </ci>
                <ci> O_delta </ci>
                <apply>
                  <minus/>
                  <apply>
                    <plus/>
                    <ci> C1 </ci>
                    <ci> K_delta </ci>
                  </apply>
                  <apply>
                    <times/>
                    <ci> alpha </ci>
                    <ci> K_delta </ci>
                  </apply>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> C1 </ci>
                <ci> K_delta </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_r2" sboTerm="SBO:0000655" id="J_r2" name="release through IP3 receptors 2" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_r2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005220"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol2 </ci>
              <ci> Omega_C </ci>
              <apply>
                <power/>
                <ci> m_inf2 </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <power/>
                <ci> h2 </ci>
                <cn type="integer"> 3 </cn>
              </apply>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C2 </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C2 </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_l2" sboTerm="SBO:0000655" id="J_l2" name="leak from the ER 2" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_l2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0051209"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C_ER2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol2 </ci>
              <ci> Omega_L </ci>
              <apply>
                <minus/>
                <apply>
                  <minus/>
                  <ci> C_T </ci>
                  <ci> C2 </ci>
                </apply>
                <apply>
                  <times/>
                  <ci> rho_A </ci>
                  <ci> C2 </ci>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_p2" sboTerm="SBO:0000655" id="J_p2" name="uptake by SERCA 2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_p2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="C_ER2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol2 </ci>
                <ci> O_P </ci>
                <apply>
                  <power/>
                  <ci> C2 </ci>
                  <cn type="integer"> 2 </cn>
                </apply>
              </apply>
              <apply>
                <plus/>
                <apply>
                  <power/>
                  <ci> C2 </ci>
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
      <reaction metaid="matrosov2019_pair.J_in2" sboTerm="SBO:0000655" id="J_in2" name="calcium influx 2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_in2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0006816"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="C2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I2"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol2 </ci>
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
                      <ci> I2 </ci>
                      <cn type="integer"> 2 </cn>
                    </apply>
                  </apply>
                  <apply>
                    <plus/>
                    <apply>
                      <power/>
                      <ci> I2 </ci>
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
      <reaction metaid="matrosov2019_pair.J_out2" sboTerm="SBO:0000655" id="J_out2" name="calcium efflux 2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_out2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0005388"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="C2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol2 </ci>
              <ci> Omega_s </ci>
              <ci> C2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_deg2" sboTerm="SBO:0000179" id="J_deg2" name="IP3 degradation 2" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_deg2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0032957"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="I2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol2 </ci>
              <ci> Omega_I </ci>
              <apply>
                <minus/>
                <ci> I2 </ci>
                <ci> I_0 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_delta2" sboTerm="SBO:0000176" id="J_delta2" name="IP3 production by PLC delta 2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_delta2">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0004435"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfProducts>
          <speciesReference species="I2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="C2"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> cytosol2 </ci>
                <ci> O_delta </ci>
                <apply>
                  <minus/>
                  <apply>
                    <plus/>
                    <ci> C2 </ci>
                    <ci> K_delta </ci>
                  </apply>
                  <apply>
                    <times/>
                    <ci> alpha </ci>
                    <ci> K_delta </ci>
                  </apply>
                </apply>
              </apply>
              <apply>
                <plus/>
                <ci> C2 </ci>
                <ci> K_delta </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="matrosov2019_pair.J_diff" sboTerm="SBO:0000655" id="J_diff" name="IP3 diffusion from compartment 1 to 2" reversible="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:vCard4="http://www.w3.org/2006/vcard/ns#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#matrosov2019_pair.J_diff">
              <bqbiol:isVersionOf>
                <rdf:Bag>
                  <rdf:li rdf:resource="https://identifiers.org/GO:0006810"/>
                </rdf:Bag>
              </bqbiol:isVersionOf>
            </rdf:Description>
          </rdf:RDF>
        </annotation>
        <listOfReactants>
          <speciesReference species="I1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cytosol1 </ci>
              <ci> D </ci>
              <apply>
                <minus/>
                <ci> I1 </ci>
                <ci> I2 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
